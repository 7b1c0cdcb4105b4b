using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>gnssyaw seasons.</summary>
internal sealed class SeasonsCommand : YawCommand
{
    private readonly Argument<string[]> orbits;
    private readonly ModelArguments modelArguments;

    public SeasonsCommand(Terminal terminal)
        : base("seasons", "Forecast when each satellite next enters and leaves its eclipse season.", terminal)
    {
        orbits = AddOrbits();
        AddFormats("table", "csv", "json");
        modelArguments = new(this);
    }

    public static ResultTable Tabulate(AttitudeModel model, IReadOnlyList<SatelliteId> satellites, Func<Epoch?, Cell> time)
    {
        var table = new ResultTable("sat,svn,block,beta_deg,limit_deg,in_season,next_entry,next_exit,forecast_from");
        foreach (var season in EclipseSeason.Forecast(model.Orbits).Where(season => satellites.Contains(season.Satellite)))
        {
            var spacecraft = model.Catalog.Find(season.Satellite, season.From) ?? Spacecraft.Unknown;
            table.Add(
                season.Satellite.ToString(),
                spacecraft.Svn,
                spacecraft.Block,
                Cell.Number(season.BetaDeg, 2),
                Cell.Number(season.LimitDeg, 2),
                season.InSeason ? "yes" : "no",
                time(season.NextEntry),
                time(season.NextExit),
                time(season.From)
            );
        }

        return table;
    }

    protected override void Run()
    {
        var (_, options) = (Format, modelArguments.Read());
        var model = new AttitudeModel(OrbitSet.Load(OrbitFiles(Value(orbits))), options);
        var satellites = modelArguments.Choose(model.Orbits.Satellites);
        Warn(new ModelCaveats().Add(model, satellites, model.Orbits.End, model.Orbits.End).Warnings(aboutLaws: false));
        Write(Tabulate(model, satellites, time => time.ToCell()));
    }
}
