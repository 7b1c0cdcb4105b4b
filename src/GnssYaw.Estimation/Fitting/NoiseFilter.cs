using System.Numerics;
using System.Runtime.InteropServices;

namespace GnssYaw.Estimation;

/// <summary>
/// Makes a turn's residuals independent, with a Kalman filter whose states are the satellite's clock and, for each station,
/// a drifting bias and two correlated noises. Its gains do not depend on the yaw, so they are computed once for all trials.
/// </summary>
internal sealed class NoiseFilter
{
    private const int Clock = 0, ClockRate = 1, ClockWhite = 2, FirstStation = 3;
    private const int StatesPerStation = 3, Bias = 0, Fast = 1, Slow = 2;

    /// <summary>Large against any residual or error of drift, yet small enough to leave the covariance its precision.</summary>
    private const double FreeM2 = 100, FreeRateM2PerS2 = 1e-7;

    private readonly Update[] updates;
    private readonly double[] gains;
    private readonly int size;
    private readonly bool isSteady;

    /// <summary>Runs the covariance through the sightings of some stations.</summary>
    /// <param name="links">The turn.</param>
    /// <param name="stations">Those that this filter takes.</param>
    /// <param name="wander">The clock's; null for a free one.</param>
    public NoiseFilter(TurnLinks links, int[] stations, ClockWander? wander)
    {
        int states = FirstStation + (StatesPerStation * stations.Length), lanes = Vector<double>.Count;
        (size, isSteady) = ((states + lanes - 1) / lanes * lanes, wander is not null);
        updates = new Update[links.Epochs.Sum(epoch => epoch.Count(seen => stations.Contains(seen.Station)))];
        gains = new double[updates.Length * size];
        double[] covariance = new double[size * size];
        covariance[(ClockRate * size) + ClockRate] = isSteady ? FreeRateM2PerS2 : 0;
        var last = Array.ConvertAll(stations, _ => (Arc: -1, TimeS: double.NegativeInfinity));
        for (int epoch = 0, count = 0; epoch < links.Epochs.Length; epoch++)
        {
            AgeClock(covariance, wander);
            foreach (var seen in links.Epochs[epoch])
            {
                int slot = Array.IndexOf(stations, seen.Station), first = FirstStation + (StatesPerStation * slot);
                if (slot < 0)
                    continue;

                // Each station's states are brought up to date only when it is seen.
                double stepS = links.TimesS[epoch] - last[slot].TimeS;
                double fast = Math.Exp(-stepS / StationNoise.FastS), slow = Math.Exp(-stepS / StationNoise.SlowS);
                bool sameArc = last[slot].Arc == seen.Arc;
                Age(covariance, first + Bias, sameArc ? 1 : 0, sameArc ? seen.Noise.DriftM2PerS * seen.Spread * stepS : FreeM2);
                Age(covariance, first + Fast, fast, seen.Noise.FastM2 * (1 - (fast * fast)));
                Age(covariance, first + Slow, slow, seen.Noise.SlowM2 * (1 - (slow * slow)));
                last[slot] = (seen.Arc, links.TimesS[epoch]);
                var update = new Update(epoch, seen, first, sameArc ? 1 : 0, fast, slow, Math.Sqrt(seen.Spread), 0);
                updates[count] = update with { SigmaM = Observe(covariance, update, gains.AsSpan(count * size, size)) };
                count++;
            }
        }
    }

    public int Count => updates.Length;

    /// <summary>Whether an innovation is spent on a new clock or bias, and so says nothing of the fit.</summary>
    public bool IsSpent(int index) => updates[index].SigmaM >= 1;

    /// <summary>Writes the innovations in units of their sigma, in the order of the sightings.</summary>
    public void Whiten(Yaw[] yaws, Span<double> whitened)
    {
        double[] state = new double[size];
        for (int i = 0, epoch = 0; i < updates.Length; i++)
        {
            ref readonly var update = ref updates[i];
            if (update.Epoch != epoch)
            {
                double stepS = (update.Epoch - epoch) * ObservedEpoch.GridS;
                (state[Clock], state[ClockWhite]) = (isSteady ? state[Clock] + (state[ClockRate] * stepS) : 0, 0);
                epoch = update.Epoch;
            }

            state[update.First + Bias] *= update.BiasKept;
            state[update.First + Fast] *= update.FastKept;
            state[update.First + Slow] *= update.SlowKept;
            double innovationM = update.Seen.ResidualM(yaws[epoch]) - update.Project(state);
            whitened[i] = innovationM / update.SigmaM;
            AddScaled(state, gains.AsSpan(i * size, size), innovationM);
        }
    }

    private static void AddScaled(Span<double> target, ReadOnlySpan<double> added, double factor)
    {
        var targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        var addends = MemoryMarshal.Cast<double, Vector<double>>(added);
        for (int k = 0; k < targets.Length; k++)
            targets[k] += addends[k] * factor;
    }

    private void AgeClock(double[] covariance, ClockWander? wander)
    {
        const double StepS = ObservedEpoch.GridS;
        if (wander is null)
        {
            Age(covariance, Clock, 0, FreeM2);
            return;
        }

        AddScaled(covariance.AsSpan(Clock * size, size), covariance.AsSpan(ClockRate * size, size), StepS);
        for (int k = 0; k < size; k++)
            covariance[(k * size) + Clock] += StepS * covariance[(k * size) + ClockRate];
        covariance[(Clock * size) + Clock] += wander.WalkM2PerS * StepS;
        covariance[(ClockRate * size) + ClockRate] += wander.RateWalkM2PerS3 * StepS;
        Age(covariance, ClockWhite, 0, wander.WhiteM2);
    }

    private void Age(double[] covariance, int state, double kept, double addedM2)
    {
        for (int k = 0; k < size && kept != 1; k++)
        {
            covariance[(state * size) + k] *= kept;
            covariance[(k * size) + state] *= kept;
        }

        covariance[(state * size) + state] += addedM2;
    }

    /// <summary>Takes one sighting into the covariance, writes its gains, and gives its innovation's sigma.</summary>
    private double Observe(double[] covariance, in Update update, Span<double> ownGains)
    {
        // Scaled by the sigma, the column serves on both sides, which keeps the covariance exactly symmetric.
        for (int k = 0; k < size; k++)
            ownGains[k] = update.Project(covariance.AsSpan(k * size, size));
        double sigmaM = Math.Sqrt(update.Project(ownGains) + (update.Seen.Spread * update.Seen.Noise.WhiteM2));
        for (int k = 0; k < size; k++)
            ownGains[k] /= sigmaM;
        for (int row = 0; row < size; row++)
        {
            if (ownGains[row] != 0)
                AddScaled(covariance.AsSpan(row * size, size), ownGains, -ownGains[row]);
        }

        for (int k = 0; k < size; k++)
            ownGains[k] /= sigmaM;
        return sigmaM;
    }

    private readonly record struct Update(
        int Epoch,
        Sighting Seen,
        int First,
        double BiasKept,
        double FastKept,
        double SlowKept,
        double Scale,
        double SigmaM
    )
    {
        public double Project(ReadOnlySpan<double> state) =>
            state[Clock] + state[ClockWhite] + state[First + Bias] + (Scale * (state[First + Fast] + state[First + Slow]));
    }
}
