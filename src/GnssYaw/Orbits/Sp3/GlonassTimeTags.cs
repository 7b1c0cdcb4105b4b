using System.Runtime.InteropServices;

namespace GnssYaw;

/// <summary>
/// Writers disagree on whether the time system GLO means UTC or UTC plus three hours. The orbit itself tells:
/// the Moon's and the Sun's pull on it points 45 degrees elsewhere after three hours.
/// </summary>
internal static class GlonassTimeTags
{
    private const double MoscowAheadS = 3 * 3600;

    /// <summary>Moves a file that was read as UTC three hours back if that is what its motion shows.</summary>
    public static void Settle(OrbitFile file)
    {
        double asUtcM = MedianMisfitM(file, 0), asMoscowM = MedianMisfitM(file, -MoscowAheadS);
        if (asUtcM < asMoscowM / 2)
            return;
        if (!(asMoscowM < asUtcM / 2))
        {
            string text = EpochFields.GlonassTimeWarning(file.Name);
            file.Notes.Add(new(text, null, file.Start.GpsSeconds - MoscowAheadS, file.End.GpsSeconds));
            return;
        }

        (file.Start, file.End) = (file.Start.AddSeconds(-MoscowAheadS), file.End.AddSeconds(-MoscowAheadS));
        foreach (var nodes in file.Nodes)
        {
            foreach (ref var node in CollectionsMarshal.AsSpan(nodes))
                node = node with { TimeS = node.TimeS - MoscowAheadS };
        }
    }

    private static double MedianMisfitM(OrbitFile file, double shiftS)
    {
        var stencil = new MotionStencil();
        var misfitsM = new List<double>();
        foreach (var nodes in file.Nodes.OfType<List<OrbitNode>>())
        {
            for (int i = 1; i < nodes.Count - 1; i += 1 + (nodes.Count / 50))
            {
                var (timeS, positionM) = (nodes[i].TimeS, nodes[i].PositionM);
                var sky = new SkyFrame(timeS + shiftS);
                var pull =
                    Tide(positionM, sky.MoonPositionM(), SkyFrame.MoonGmM3S2)
                    + Tide(positionM, sky.SunPositionM(), SkyFrame.SunGmM3S2);
                var misfitM = stencil.UnexplainedM(CollectionsMarshal.AsSpan(nodes).Slice(i - 1, 3)) -
                              (pull * ((timeS - nodes[i - 1].TimeS) * (nodes[i + 1].TimeS - timeS)));

                // The stencil's own error is radial.
                misfitsM.Add(misfitM.Cross(positionM.Unit).Length);
            }
        }

        misfitsM.Sort();
        return misfitsM.Count == 0 ? double.NaN : misfitsM[misfitsM.Count / 2];
    }

    private static Vector3D Tide(Vector3D satelliteM, Vector3D bodyM, double gmM3S2) =>
        (((bodyM - satelliteM) * Math.Pow((bodyM - satelliteM).Length, -3)) - (bodyM * Math.Pow(bodyM.Length, -3))) * gmM3S2;
}
