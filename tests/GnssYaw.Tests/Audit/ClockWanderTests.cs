using GnssYaw.Estimation;

namespace GnssYaw.Tests;

public class ClockWanderTests
{
    private static double[] Times(int epochs, double stepS) => [.. Enumerable.Range(0, epochs).Select(i => 1e9 + (i * stepS))];

    [Theory]
    [InlineData(30, 0.001, 0.004)]
    [InlineData(300, 0.001, 0.004)]
    [InlineData(300, 0.003, 0.001)]
    [InlineData(900, 0, 0.005)]
    public void The_fit_finds_the_noise_that_was_put_in_despite_jumps_and_gaps(double stepS, double whiteM, double walkM)
    {
        var (random, epochs, ratios) = (new Random(3), (int)(86_400 / stepS), new List<double>());
        for (int clock = 0; clock < 40; clock++)
        {
            double[] offsetsM = new SimulatedClock(whiteM, walkM).OffsetsM(epochs, stepS, random);
            for (int i = epochs / 2; i < epochs; i++)
                offsetsM[i] += 30;
            offsetsM.AsSpan(epochs / 5, epochs / 20).Fill(double.NaN);
            var wander = ClockWander.Fit(Times(epochs, stepS), offsetsM);
            Assert.Equal(ClockGrade.Steady, wander.Grade);
            ratios.Add(Math.Sqrt(wander.StepVarianceM2(900) / ((2 * whiteM * whiteM) + (3 * walkM * walkM))));
        }

        Assert.InRange(ratios.Average(), 0.95, 1.3);
        Assert.InRange(ratios.Min(), 0.7, 1.3);
    }

    [Theory]
    [InlineData(30, 10)]
    [InlineData(300, 3)]
    [InlineData(300, 2)]
    public void A_clock_that_was_filled_in_by_straight_lines_is_told(double stepS, int factor)
    {
        int epochs = (int)(86_400 / stepS);
        double[] coarseM = new SimulatedClock(0.002, 0.01).OffsetsM((epochs / factor) + 1, stepS * factor, new(5));
        double Filled(int i) => double.Lerp(coarseM[i / factor], coarseM[(i / factor) + 1], i % factor / (double)factor);
        double[] offsetsM = [.. Enumerable.Range(0, epochs).Select(i => Math.Round(Filled(i) / 0.0003) * 0.0003)];
        Assert.Equal(ClockGrade.Interpolated, ClockWander.Fit(Times(epochs, stepS), offsetsM).Grade);
    }

    [Fact]
    public void Ranks_agree_with_sorting()
    {
        var random = new Random(2);
        for (int count = 1; count < 200; count++)
        {
            double[] values = [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(count))];
            int place = random.Next(count);
            Assert.Equal(values.Order().ElementAt(place), Ranks.Select(values, place));
        }
    }

    [Fact]
    public void Noisy_constant_and_short_clocks_are_told()
    {
        double[] noisyM = new SimulatedClock(0, 0.05).OffsetsM(288, 300, new(1));
        Assert.Equal(ClockGrade.Noisy, ClockWander.Fit(Times(288, 300), noisyM).Grade);
        Assert.Equal(ClockGrade.Interpolated, ClockWander.Fit(Times(288, 300), new double[288]).Grade);
        Assert.Equal(ClockGrade.TooShort, ClockWander.Fit(Times(10, 300), noisyM.AsSpan(0, 10)).Grade);
        Assert.Equal(ClockGrade.TooShort, ClockWander.Fit([], []).Grade);
    }
}
