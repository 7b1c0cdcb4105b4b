namespace GnssYaw;

/// <summary>Finds when a condition begins to hold. Bisection, because the conditions of yaw laws may jump.</summary>
internal static class Roots
{
    private const double ToleranceS = 1e-6;

    /// <summary>The boundary between a time at which a condition fails and one at which it holds; neither is tested.</summary>
    public static double Boundary(Func<double, bool> holds, double failsAtS, double holdsAtS)
    {
        while (Math.Abs(holdsAtS - failsAtS) > ToleranceS)
        {
            double middleS = (failsAtS + holdsAtS) / 2;
            if (holds(middleS))
                holdsAtS = middleS;
            else
                failsAtS = middleS;
        }

        return holdsAtS;
    }

    /// <summary>The first time after a start at which a condition holds, or the limit if it never does.</summary>
    public static double First(Func<double, bool> holds, double afterS, double limitS, double stepS = 60)
    {
        for (double fromS = afterS; fromS < limitS; fromS += stepS)
        {
            double toS = Math.Min(fromS + stepS, limitS);
            if (holds(toS))
                return Boundary(holds, fromS, toS);
        }

        return limitS;
    }

    /// <summary>The part of a span in which a condition holds that changes at most once; null if there is none.</summary>
    public static (double FromS, double ToS)? Within(Func<double, bool> holds, double fromS, double toS) =>
        (holds(fromS), holds(toS)) switch
        {
            (true, true) => (fromS, toS),
            (true, false) => (fromS, Boundary(holds, toS, fromS)),
            (false, true) => (Boundary(holds, fromS, toS), toS),
            _ => null,
        };

    /// <summary>Where a function with one peak between two times is largest, to a millisecond.</summary>
    public static double Peak(Func<double, double> value, double fromS, double toS)
    {
        const double HalfSpanS = 1e-3;
        return Boundary(t => value(t + HalfSpanS) < value(t - HalfSpanS), fromS, toS);
    }
}
