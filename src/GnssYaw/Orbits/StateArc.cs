namespace GnssYaw;

/// <summary>An arc through states: between two, it fades from the two-body path of one to that of the next.</summary>
internal sealed class StateArc(SatelliteId satellite, double[] timesS, OrbitState[] states)
    : OrbitArc(satellite, timesS[0], timesS[^1])
{
    private protected override OrbitState Inside(double timeS)
    {
        int found = Array.BinarySearch(timesS, timeS);
        if (found >= 0)
            return states[found];
        int next = ~found, last = next - 1;
        var early = TwoBody.Advance(states[last], timeS - timesS[last]);
        var late = TwoBody.Advance(states[next], timeS - timesS[next]);
        double part = (timeS - timesS[last]) / (timesS[next] - timesS[last]);
        return new(
            early.PositionM + ((late.PositionM - early.PositionM) * part),
            early.InertialVelocityMS + ((late.InertialVelocityMS - early.InertialVelocityMS) * part));
    }
}
