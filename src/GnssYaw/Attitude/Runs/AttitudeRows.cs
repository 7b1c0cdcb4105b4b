using System.Buffers;

namespace GnssYaw;

/// <summary>Formats attitudes as rows of CSV or JSON. One instance serves one thread.</summary>
internal sealed class AttitudeRows
{
    public const string Header =
        "time,sat,svn,block,regime,quality,beta_deg,mu_deg,yaw_nominal_deg,yaw_deg,yaw_rate_deg_s,dyaw_drate_s,sigma_deg";

    public const int TypicalRowBytes = 128;

    private readonly AttitudeModel model;
    private readonly RecordWriter row;
    private readonly Identity[] identities;
    private readonly SharedInstant instant = new();

    public AttitudeRows(AttitudeModel model, IReadOnlyList<SatelliteId> satellites, TableFormat format)
    {
        (this.model, row) = (model, new(Header, format));
        identities = [.. satellites.Select(satellite => Identify(satellite, Spacecraft.Unknown))];
    }

    public void Append(Epoch time, ArrayBufferWriter<byte> text)
    {
        double timeS = time.GpsSeconds;
        foreach (ref var identity in identities.AsSpan())
        {
            if (model.TrackAt(identity.Satellite, timeS) is not { } track)
                continue;
            if (!ReferenceEquals(track.Spacecraft, identity.Spacecraft))
                identity = Identify(identity.Satellite, track.Spacecraft);
            var sample = track.Sample(timeS, instant);
            row.Time(time).Words(identity.Columns, 3).Word(sample.Regime).Word(sample.Quality)
                .Number(sample.BetaDeg, 5).Angle(sample.MuDeg, 5).Angle(sample.NominalYawDeg, 5).Angle(sample.YawDeg, 5)
                .Number(sample.YawRateDegS, 7).Number(sample.PartialByMaxRateS, 2).Number(sample.SigmaDeg, 3)
                .AppendTo(text);
        }
    }

    private Identity Identify(SatelliteId satellite, Spacecraft spacecraft) =>
        new(satellite, spacecraft, row.Join(firstColumn: 1, satellite.ToString(), spacecraft.Svn, spacecraft.Block));

    private sealed record Identity(SatelliteId Satellite, Spacecraft Spacecraft, byte[] Columns);
}
