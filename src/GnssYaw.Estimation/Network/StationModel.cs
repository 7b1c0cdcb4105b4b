using System.Buffers;

namespace GnssYaw.Estimation;

/// <summary>Turns a station's observations into links: takes off all that is modelled, and cuts the phase into arcs.</summary>
internal sealed class StationModel
{
    /// <summary>Receptions this near to the grid count as simultaneous; others are interpolated to it.</summary>
    private const double OnGridS = 1;

    /// <summary>A reception further from its epoch than this has a time tag that cannot be trusted.</summary>
    private const double FarthestS = 20;

    private static readonly double LowestSinElevation = Angles.Sin(7);

    private readonly SkyTable sky;
    private readonly Site site;
    private readonly Troposphere troposphere;
    private readonly PhaseArcs arcs;
    private readonly ArcLevels levels = new();
    private readonly CombinedPhaseCentre?[] receiverAntennas;
    private readonly Vector3D[] receiverOffsetsM;
    private readonly Dictionary<int, int> channels;
    private readonly double[] windUpsCycles = new double[SatelliteId.IndexCount];

    /// <summary>By epoch, how long after it the station received.</summary>
    private readonly double[] aftersS;

    private readonly int samplingEpochs;

    private StationModel(PlacedStation placed, Antenna? antenna, Dictionary<int, int> channels, SkyTable sky)
    {
        (this.sky, this.channels, site, aftersS) = (sky, channels, new(placed.Position.PositionM), new double[sky.Count]);
        troposphere = new(site, Epoch.FromGpsSeconds(sky.TimeS(0)));
        double samplingS = ClockSeries.UsualStepS([.. placed.Occupation.Epochs.Select(epoch => epoch.TagS)]);
        (arcs, samplingEpochs) = (new(samplingS), (int)Math.Round(samplingS / ObservedEpoch.GridS));
        receiverAntennas = Array.ConvertAll(SignalPair.All, pair => antenna?.For(pair));
        receiverOffsetsM = Array.ConvertAll(receiverAntennas, centre => site.FromNorthEastUp(centre?.OffsetM ?? default));
    }

    /// <summary>The station, and how many of its epochs could not be timed for want of a satellite clock.</summary>
    public static (Station Station, int UntimedEpochs) Build(
        PlacedStation placed,
        Antenna? antenna,
        GlonassChannels channels,
        SkyTable sky
    )
    {
        var epochs = placed.Occupation.Epochs;
        var model = new StationModel(placed, antenna, channels.Of(epochs), sky);
        var unsorted = ArrayPool<Link>.Shared.Rent(epochs.Sum(epoch => epoch.Seen.Length));
        var (count, untimed, lastClockS) = (0, 0, 0.0);
        foreach (var observed in epochs)
        {
            double clockS = placed.Position.ClockS(observed, lastClockS);
            bool isTimed = Math.Abs(observed.TagOffsetS - clockS) < FarthestS;
            untimed += isTimed ? 0 : 1;
            if (isTimed)
                count += model.AddLinks(observed, lastClockS = clockS, unsorted.AsSpan(count));
        }

        var links = BySatellite(unsorted.AsSpan(0, count));
        ArrayPool<Link>.Shared.Return(unsorted);
        model.levels.TakeOff(links);
        model.MoveOntoGrid(links);
        return (new(placed.Occupation.Name, model.site, links, model.arcs.All, sky.Count), untimed);
    }

    private static Link[] BySatellite(ReadOnlySpan<Link> links)
    {
        int[] next = new int[SatelliteId.IndexCount + 1];
        foreach (ref readonly var link in links)
            next[link.Satellite + 1]++;
        for (int i = 1; i < next.Length; i++)
            next[i] += next[i - 1];
        var sorted = GC.AllocateUninitializedArray<Link>(links.Length);
        foreach (ref readonly var link in links)
            sorted[next[link.Satellite]++] = link;
        return sorted;
    }

    private static double ShapiroM(Vector3D receiverM, Vector3D rayM, double rangeM)
    {
        const double ScaleM = 2 * Earth.GmM3S2 / (Carriers.LightMS * Carriers.LightMS);
        double sumM = Earth.RadiusM + (receiverM + rayM).Length;
        return ScaleM * Math.Log((sumM + rangeM) / (sumM - rangeM));
    }

    private int AddLinks(ObservedEpoch observed, double clockS, Span<Link> links)
    {
        int epoch = sky.EpochOf(observed), count = 0;
        var stationM = site.PositionM + sky.Tides[epoch].DisplacementM(site.PositionM);
        var reception = new Reception(stationM, aftersS[epoch] = observed.TagOffsetS - clockS);
        foreach (ref readonly var seen in observed.Seen.AsSpan())
        {
            var pair = SignalPair.All[seen.Pair];
            int channel = 0;
            if (sky[seen.Satellite] is not { } table || !table.Has(epoch))
                continue;
            if (pair.HasChannels && !channels.TryGetValue(seen.Satellite, out channel))
                continue;
            var waves = pair.On(channel);
            int arc = arcs.Of(seen, observed.TagS, waves);
            ref var link = ref links[count];
            link = new() { Satellite = seen.Satellite, Epoch = (short)epoch, Arc = arc, Trust = 1 };
            if (!TryModel(table, seen.Pair, reception, ref link, out double modelM, out double windUpCycles))
                continue;
            modelM += Carriers.LightMS * clockS;
            link.PrefitM = waves.IonosphereFreePhaseM(seen) - modelM - (waves.NarrowLaneM * windUpCycles);
            levels.Add(link, waves.IonosphereFreeCodeM(seen) - modelM, hasClock: !double.IsNaN(table.Epochs[epoch].ClockM));
            count++;
        }

        return count;
    }

    /// <summary>Fills in a link's geometry, and gives its range but for the receiver's clock. False if it is too low.</summary>
    private bool TryModel(
        SatelliteTable table,
        int pair,
        in Reception reception,
        ref Link link,
        out double modelM,
        out double windUpCycles
    )
    {
        ref readonly var satellite = ref table.Epochs[link.Epoch];
        var rayM = satellite.RayM(reception);
        double rangeM = rayM.Length;
        var toward = rayM * (1 / rangeM);
        double up = toward.Dot(site.Up);
        (modelM, windUpCycles) = (0, 0);
        if (!(up >= LowestSinElevation))
            return false;
        (link.North, link.East, link.Up) = ((float)toward.Dot(site.North), (float)toward.Dot(site.East), (float)up);
        (link.ElevationDeg, link.WetMapping) = ((float)Angles.Asin(up), (float)troposphere.WetMapping(up));
        link.Spread = (float)ElevationProfile.TypicalSpread(up);

        var (yawDeg, sinYaw, cosYaw) = (satellite.YawDeg, (double)satellite.SinYaw, (double)satellite.CosYaw);
        if (Math.Abs(reception.AfterS) > OnGridS)
        {
            yawDeg = table.YawDegAt(link.Epoch, reception.AfterS);
            (sinYaw, cosYaw) = Math.SinCos(yawDeg * Angles.RadPerDeg);
        }

        var (antenna, radial) = (table.AntennaAt(link.Epoch, pair), satellite.Along.Cross(satellite.Normal));
        double along = toward.Dot(satellite.Along), normal = toward.Dot(satellite.Normal);
        var (cosineM, sineM) = antenna.RangeTerms(along, normal);
        double senderM = (cosineM * cosYaw) + (sineM * sinYaw) - (antenna.OffsetM.Z * toward.Dot(radial))
            + antenna.PatternM(Math.Sqrt((along * along) + (normal * normal)));
        double receiverM = (receiverAntennas[pair]?.VariationM(90 - link.ElevationDeg, site.AzimuthDeg(toward)) ?? 0)
            - toward.Dot(receiverOffsetsM[pair]);
        double clockM = (double.IsNaN(satellite.ClockM) ? 0 : satellite.ClockM) + satellite.RelativityM(reception.AfterS);
        modelM = rangeM + senderM + receiverM + ShapiroM(site.PositionM, rayM, rangeM) + troposphere.DelayM(up) - clockM;

        // Yaw takes exactly its own angle off the wind-up, so only the slow part at a yaw of zero has to be unwound.
        ref double unturnedCycles = ref windUpsCycles[link.Satellite];
        var unturned = new BodyAxes(satellite.Along, -satellite.Normal, -radial);
        unturnedCycles = Site.Unwound(site.WindUpCycles(unturned, toward), unturnedCycles);
        windUpCycles = unturnedCycles - (yawDeg / 360);
        return true;
    }

    /// <summary>
    /// Stations share a satellite's clock and yaw only at the same instant. Every link of an epoch is interpolated toward the
    /// same neighbour, so that they still share the receiver's clock.
    /// </summary>
    private void MoveOntoGrid(Link[] links)
    {
        if (Array.TrueForAll(aftersS, afterS => Math.Abs(afterS) <= OnGridS))
            return;
        Link[] given = [.. links];
        for (int i = 0; i < links.Length; i++)
        {
            double afterS = aftersS[given[i].Epoch];
            if (Math.Abs(afterS) <= OnGridS)
                continue;
            int side = -Math.Sign(afterS), other = Math.Clamp(i + side, 0, links.Length - 1);
            if (other == i || given[other].Arc != given[i].Arc || given[other].Epoch != given[i].Epoch + (side * samplingEpochs))
            {
                links[i].Arc = Link.Dropped;
                continue;
            }

            double otherS = (side * samplingEpochs * ObservedEpoch.GridS) + aftersS[given[other].Epoch];
            links[i].PrefitM = double.Lerp(given[i].PrefitM, given[other].PrefitM, afterS / (afterS - otherS));
        }
    }
}
