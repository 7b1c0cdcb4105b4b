namespace GnssYaw.Estimation;

/// <summary>Why a turn says nothing of the maker's attitude.</summary>
internal enum Obstacle
{
    None,
    NoClock,
    Predicted,
    Interpolated,
    Noisy,
    TooShort,
    TooCoarse,
    Broken,
    Shadow,
    AssumedLaw,
    DoubtfulWay,
}

/// <summary>The words for obstacles. They hold no comma, so that a CSV field needs no quotes.</summary>
internal static class Obstacles
{
    public const string NoTurn = "no noon or midnight turn";

    public static string Describe(this Obstacle obstacle) => obstacle switch
    {
        Obstacle.NoClock => "no clock values",
        Obstacle.Predicted => "predicted clocks",
        Obstacle.Interpolated => "interpolated clocks",
        Obstacle.Noisy => "clocks too noisy",
        Obstacle.TooShort => "too few clock values to find their noise",
        Obstacle.TooCoarse => "clock values over 15 minutes apart",
        Obstacle.Broken => "the clock ends or breaks off in the turn",
        Obstacle.Shadow => "the shadow itself moves this block's clocks",
        Obstacle.AssumedLaw => "the true law is not known",
        Obstacle.DoubtfulWay => "the way of the turn is in doubt",
        _ => "",
    };

    public static Obstacle Of(ClockGrade grade) => grade switch
    {
        ClockGrade.Noisy => Obstacle.Noisy,
        ClockGrade.Interpolated => Obstacle.Interpolated,
        ClockGrade.TooShort => Obstacle.TooShort,
        _ => Obstacle.None,
    };
}
