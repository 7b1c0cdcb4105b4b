namespace GnssYaw;

/// <summary>No turn law. Close to noon and midnight a real satellite may then be anywhere, and the sigma says so.</summary>
internal sealed record NominalLaw : YawLaw
{
    /// <summary>The widest shadow of any navigation satellite.</summary>
    private static readonly double CosOfDoubtfulAngle = Angles.Cos(14.5);

    public override string Name => "nominal";

    public override Turn? Solve(Pass pass, TurnSettings settings)
    {
        bool Close(double timeS) => Math.Abs(pass.At(timeS).CosE) > CosOfDoubtfulAngle;
        if (!Close(pass.CentreS))
            return null;
        double startS = Roots.Boundary(Close, pass.StartS, pass.CentreS), endS = Roots.Boundary(Close, pass.EndS, pass.CentreS);
        return new(pass.Kind, new NominalLeg(startS, endS) { SigmaDeg = ErrorBudget.UnknownDeg });
    }
}
