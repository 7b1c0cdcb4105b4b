namespace GnssYaw.Estimation;

/// <summary>
/// Makes a turn's residuals independent, with a Kalman filter whose states are the satellite's clock and, for each station,
/// a drifting bias and two correlated noises. Its gains do not depend on the yaw, so they are computed once for all trials.
/// </summary>
internal sealed class NoiseFilter
{
    private const int Clock = 0, StatesPerStation = 3, Bias = 0, Fast = 1, Slow = 2;

    /// <summary>Large against any residual, and small enough to leave the covariance its precision.</summary>
    private const double FreeM2 = 100;

    private readonly List<Update> updates = [];
    private readonly int size;

    public NoiseFilter(TurnLinks links)
    {
        List<int> stations = [.. links.Epochs.SelectMany(epoch => epoch).Select(seen => seen.Station).Distinct()];
        size = 1 + (StatesPerStation * stations.Count);
        double[] covariance = new double[size * size];
        var last = new (int Arc, double TimeS)?[stations.Count];
        foreach (var (i, epoch) in links.Epochs.Index())
        {
            Age(covariance, Clock, 0, FreeM2);
            foreach (var seen in epoch)
            {
                // Each station's states are brought up to date only when it is seen.
                int slot = stations.IndexOf(seen.Station), first = 1 + (StatesPerStation * slot);
                double stepS = links.TimesS[i] - last[slot]?.TimeS ?? double.PositiveInfinity;
                bool sameArc = last[slot]?.Arc == seen.Arc;
                double fast = Math.Exp(-stepS / StationNoise.FastS), slow = Math.Exp(-stepS / StationNoise.SlowS);
                Age(covariance, first + Bias, sameArc ? 1 : 0, sameArc ? StationNoise.DriftM2PerS * seen.Spread * stepS : FreeM2);
                Age(covariance, first + Fast, fast, seen.Noise.FastM2 * (1 - (fast * fast)));
                Age(covariance, first + Slow, slow, seen.Noise.SlowM2 * (1 - (slow * slow)));
                last[slot] = (seen.Arc, links.TimesS[i]);
                updates.Add(Observe(covariance, new(i, seen, first, sameArc, fast, slow, Math.Sqrt(seen.Spread))));
            }
        }
    }

    /// <summary>The innovations in units of their sigma, in the order of the sightings.</summary>
    public double[] Whitened(double[] yawsDeg)
    {
        double[] whitened = new double[updates.Count], state = new double[size];
        var (epoch, yaw) = (-1, (0.0, 0.0));
        for (int i = 0; i < whitened.Length; i++)
        {
            var update = updates[i];
            if (update.Epoch != epoch)
                (epoch, yaw, state[Clock]) = (update.Epoch, Math.SinCos(yawsDeg[update.Epoch] * Angles.RadPerDeg), 0);
            var own = state.AsSpan(update.First, StatesPerStation);
            (own[Bias], own[Fast], own[Slow]) = (
                update.SameArc ? own[Bias] : 0,
                own[Fast] * update.FastKept,
                own[Slow] * update.SlowKept
            );
            double innovationM = update.Seen.ResidualM(yaw) - update.Project(state);
            whitened[i] = innovationM / update.SigmaM;
            double[] gains = update.Gains;
            for (int k = 0; k < state.Length; k++)
                state[k] += gains[k] * innovationM;
        }

        return whitened;
    }

    /// <summary>The mean square of the innovations that are not spent on a new clock or bias.</summary>
    public double ChiSquarePerDegree(double[] yawsDeg) =>
        Whitened(yawsDeg).Where((_, i) => updates[i].SigmaM < 1).Select(value => value * value).DefaultIfEmpty(1).Average();

    private void Age(double[] covariance, int state, double kept, double addedM2)
    {
        for (int k = 0; k < size; k++)
        {
            covariance[(state * size) + k] *= kept;
            covariance[(k * size) + state] *= kept;
        }

        covariance[(state * size) + state] += addedM2;
    }

    private Update Observe(double[] covariance, Update update)
    {
        double[] column = new double[size];
        for (int k = 0; k < size; k++)
            column[k] = update.Project(covariance.AsSpan(k * size, size));
        double varianceM2 = update.Project(column) + (update.Seen.Spread * update.Seen.Noise.WhiteM2);
        for (int row = 0; row < size; row++)
        {
            for (int k = 0; k < size; k++)
                covariance[(row * size) + k] -= column[row] * column[k] / varianceM2;
        }

        return update with { Gains = Array.ConvertAll(column, value => value / varianceM2), SigmaM = Math.Sqrt(varianceM2) };
    }

    private sealed record Update(
        int Epoch,
        Sighting Seen,
        int First,
        bool SameArc,
        double FastKept,
        double SlowKept,
        double Scale
    )
    {
        public double[] Gains { get; init; } = [];

        public double SigmaM { get; init; }

        public double Project(ReadOnlySpan<double> state) =>
            state[Clock] + state[First + Bias] + (Scale * (state[First + Fast] + state[First + Slow]));
    }
}
