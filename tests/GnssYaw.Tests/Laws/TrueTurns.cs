namespace GnssYaw.Tests;

/// <summary>One draw of every error that sigma is said to allow for.</summary>
internal sealed record Errors(double RateFactor, double AccelerationFactor, double EntryS, double ExitS, double OnsetSigmas)
{
    public static Errors Draw(Random random) =>
        new(1 + (0.1 * Normal(random)), 1 + (0.15 * Normal(random)), 15 * Normal(random), 15 * Normal(random), Normal(random));

    public static Errors OfRate(double factor) => new(factor, 1, 0, 0, 0);

    public static double Normal(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
}

/// <summary>What a satellite with some errors really does in one pass.</summary>
internal static class TrueTurns
{
    /// <summary>Block II and IIA come from the stepped controller, and the others from their law with the wrong values.</summary>
    public static Func<double, double> YawDeg(Track track, SolvedPass model, Errors errors, double fromS, double toS)
    {
        var settings = model.Settings with
        {
            RateDegS = model.Settings.RateDegS * errors.RateFactor,
            AccelerationDegS2 = model.Settings.AccelerationDegS2 * errors.AccelerationFactor,
            ShadowEntryS = model.Turn?.Shadow?.EntryS + errors.EntryS,
            ShadowExitS = model.Turn?.Shadow?.ExitS + errors.ExitS,
        };
        var truth = track.Solve(model.Pass, settings);
        Func<double, double> yawDeg = track.Span.Rule.HasBiasAngle && settings.AccelerationDegS2 > 0
            ? Stepped(track, settings, errors, fromS, toS)
            : timeS => track.Motion(truth, timeS, track.At(timeS)).YawDeg;
        if (truth.Turn is not { Shadow: null } turn)
            return yawDeg;

        // A turn that sets in late runs the same course so much later. The shift grows and dies away at the turn's ends.
        double onsetS = errors.OnsetSigmas * (settings.AccelerationDegS2 > 0 ? 60 : 15), easeS = Math.Abs(onsetS) + 1e-9;
        double Share(double timeS) => Math.Clamp(1 - (Math.Max(turn.StartS - timeS, timeS - turn.EndS) / easeS), 0, 1);
        return timeS => yawDeg(timeS - (onsetS * Share(timeS)));
    }

    private static Func<double, double> Stepped(Track track, TurnSettings settings, Errors errors, double fromS, double toS)
    {
        var controller = new SteppedController(track.Arc.StateAt, settings.AccelerationDegS2)
        {
            MaxRateDegS = _ => settings.RateDegS,
            BiasDeg = betaDeg => settings.Bias.DegAt(fromS, Math.Sign(betaDeg)),
            ShadowDelay = (errors.EntryS, errors.ExitS),
            StepS = 2,
        };
        double[] yawsDeg = controller.Run(fromS, toS);
        return timeS => yawsDeg[Math.Clamp((int)Math.Round((timeS - fromS) / controller.StepS), 0, yawsDeg.Length - 1)];
    }
}
