namespace GnssYaw.Estimation;

/// <summary>
/// Turns a station's observations into links: takes off all that can be modelled, and cuts the phase into arcs.
/// </summary>
internal static class StationModel
{
    private const double LowestElevationDeg = 7;
    private const double NarrowLaneM = Observation.LightMS / (Observation.F1Hz + Observation.F2Hz);

    /// <summary>Null if the code fits no fixed place on the Earth.</summary>
    public static Station? Build(StationFile file, CombinedPhaseCentre? antenna, SkyTable sky)
    {
        var epochs = file.EpochsIn(sky);
        if (CodePosition.Find(epochs, sky) is not { } positionM)
            return null;
        var site = new Site(positionM);
        var troposphere = new Troposphere(site, Epoch.FromGpsSeconds(sky.TimeS(0)));
        double samplingS = Robust.Median([.. epochs.Zip(epochs.Skip(1), (a, b) => b[0].TagS - a[0].TagS)]);
        var (station, arcs, windUpsCycles) = (new Station(file.Name, []), new PhaseArcs(samplingS), new double[100]);
        foreach (var seenNow in epochs)
        {
            int epoch = (int)(seenNow[0].GridIndex - sky.FirstIndex);
            double clockS = CodePosition.ClockS(seenNow, positionM, sky);
            var receiverM =
                positionM + sky.Tides[epoch].DisplacementM(positionM) + site.FromNorthEastUp(antenna?.OffsetM ?? default);
            foreach (var seen in seenNow)
            {
                int arc = arcs.Of(seen);
                if (sky[seen.Prn, epoch] is not { } satellite || !(Math.Abs(clockS) < 1))
                    continue;
                var rayM = satellite.RayM(receiverM, seen.TagOffsetS - clockS) + satellite.OffsetM;
                var toward = rayM.Unit;
                double elevationDeg = site.ElevationDeg(toward), sin = toward.Dot(site.Up);
                if (elevationDeg < LowestElevationDeg)
                    continue;
                double patternsM =
                    satellite.Centre.VariationM(toward.AngleToDeg(-satellite.Axes.Z), 0)
                    + (antenna?.VariationM(90 - elevationDeg, site.AzimuthDeg(toward)) ?? 0);
                double modelM =
                    rayM.Length
                    + ShapiroM(receiverM, rayM)
                    + troposphere.DelayM(sin)
                    + patternsM
                    + (Observation.LightMS * clockS)
                    - (double.IsNaN(satellite.ClockM) ? 0 : satellite.ClockM);
                windUpsCycles[seen.Prn] = Site.Unwound(site.WindUpCycles(satellite.Axes, toward), windUpsCycles[seen.Prn]);
                station.Links.Add(new()
                {
                    Prn = seen.Prn,
                    Epoch = epoch,
                    Arc = arc,
                    PrefitM = seen.IonosphereFreePhaseM - modelM - (NarrowLaneM * windUpsCycles[seen.Prn]),
                    CodeM = seen.IonosphereFreeCodeM - modelM,
                    Toward = toward,
                    ElevationDeg = (float)elevationDeg,
                    WetMapping = (float)troposphere.WetMapping(sin),
                    NorthMapping = (float)(Troposphere.GradientMapping(sin) * toward.Dot(site.North)),
                    EastMapping = (float)(Troposphere.GradientMapping(sin) * toward.Dot(site.East)),
                    Spread = (float)ElevationProfile.TypicalSpread(elevationDeg),
                });
            }
        }

        station.ArcCount = arcs.Count;
        LevelToCode(station);
        return station;
    }

    private static double ShapiroM(Vector3D receiverM, Vector3D rayM)
    {
        double sumM = receiverM.Length + (receiverM + rayM).Length;
        return 2
            * Earth.GmM3S2
            / (Observation.LightMS * Observation.LightMS)
            * Math.Log((sumM + rayM.Length) / (sumM - rayM.Length));
    }

    /// <summary>Takes off the bulk of each arc's bias, so that what is left to estimate is under a few metres.</summary>
    private static void LevelToCode(Station station)
    {
        foreach (var arc in station.Links.GroupBy(link => link.Arc))
        {
            double biasM = Robust.Median([.. arc.Select(link => link.PrefitM - link.CodeM)]);
            foreach (var link in arc)
                link.PrefitM -= biasM;
        }
    }
}
