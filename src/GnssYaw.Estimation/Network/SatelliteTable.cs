namespace GnssYaw.Estimation;

/// <summary>One satellite at each epoch of the grid, and its part in the network.</summary>
internal sealed class SatelliteTable
{
    /// <summary>With its antenna this close to the yaw axis, a turning satellite does not disturb the network.</summary>
    public const double HarmlessOffsetM = 0.01;

    /// <summary>By epoch and then by pair of carriers; null where the satellite has no orbit or no antenna.</summary>
    private readonly SatelliteAntenna?[]?[] antennas;

    private readonly bool[] inTurn;

    public SatelliteTable(SatelliteId id, SkyTable sky, AttitudeModel model, AntennaModels models, PublishedClocks clocks)
    {
        (Id, Epochs) = (id, new SatelliteEpoch[sky.Count]);
        (antennas, inTurn) = (new SatelliteAntenna?[sky.Count][], new bool[sky.Count]);
        var clockAt = clocks.Of(id);
        double yawDeg = 0;
        foreach (var track in model.TracksOf(id))
        {
            // Extrapolated orbit is good for attitude, but not to the centimetre.
            int first = sky.EpochFrom(track.FromS), end = sky.EpochFrom(Math.Min(track.ToS, track.Arc.EndS) + 1e-3);
            if (first >= end)
                continue;
            var antenna = models.OfSatellite(id, track.Spacecraft, Epoch.FromGpsSeconds(sky.TimeS(first)));
            if (antenna is not { Bands.Count: > 0 })
                continue;
            var byPair = Array.ConvertAll(SignalPair.All, pair =>
                pair.System == id.System && antenna.For(pair) is { } centre ? new SatelliteAntenna(centre) : null
            );
            SidewaysM = Math.Max(SidewaysM, byPair.First(paired => paired is not null)!.SidewaysM);
            IsEmpty = false;
            for (int epoch = first; epoch < end; epoch++)
            {
                double timeS = sky.TimeS(epoch);
                var state = track.Arc.StateAt(timeS);
                var motion = track.Motion(track.SolvedAt(timeS), timeS, SunGeometry.From(state, track.SunAt(timeS)));
                yawDeg += Angles.Wrap(motion.YawDeg - yawDeg);
                (Epochs[epoch], antennas[epoch]) = (new(state, yawDeg, clockAt(timeS)), byPair);
            }
        }
    }

    public SatelliteId Id { get; }

    public SatelliteEpoch[] Epochs { get; }

    public bool IsEmpty { get; } = true;

    /// <summary>The antenna's distance from the yaw axis.</summary>
    public double SidewaysM { get; }

    /// <summary>The most that a turn, the wrong way round, moves the range from one epoch to the next.</summary>
    public double TurnStepM => 0.04 * SidewaysM;

    /// <summary>Whether its system ties down the receivers' clocks and the troposphere.</summary>
    public bool IsTie { get; set; }

    /// <summary>Whether it may turn at all. Its published clock has then absorbed its maker's attitude.</summary>
    public bool Turns { get; private set; }

    public bool Has(int epoch) => antennas[epoch] is not null;

    public SatelliteAntenna AntennaAt(int epoch, int pair) =>
        antennas[epoch]?[pair] ?? throw new InvalidOperationException("The satellite has no antenna at this epoch.");

    public bool IsInTurn(int epoch) => inTurn[epoch];

    public bool TiesAt(int epoch) => IsTie && !(inTurn[epoch] && SidewaysM > HarmlessOffsetM);

    /// <summary>Marks epochs at which the modelled yaw may be far from the true one.</summary>
    public void MarkTurn(int first, int end)
    {
        Turns = true;
        inTurn.AsSpan(first..end).Fill(true);
    }

    /// <summary>The modelled yaw some seconds off an epoch.</summary>
    public double YawDegAt(int epoch, double afterS)
    {
        int neighbour = epoch + Math.Sign(afterS);
        return neighbour >= 0 && neighbour < Epochs.Length && Has(neighbour)
            ? double.Lerp(Epochs[epoch].YawDeg, Epochs[neighbour].YawDeg, Math.Abs(afterS) / ObservedEpoch.GridS)
            : Epochs[epoch].YawDeg;
    }
}
