using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>gnssyaw catalog.</summary>
internal sealed class CatalogCommand : YawCommand
{
    private readonly Option<string> metadata;

    public CatalogCommand(Terminal terminal)
        : base(
            "catalog", "Write the satellite catalog, or regenerate it from an IGS metadata SINEX.", terminal, Formats.Catalog) =>
        metadata = Line.AddOption("--metadata", "FILE", "The SINEX whose PRN assignments replace the built-in ones.");

    public override string Example => "gnssyaw catalog --metadata igs_satellite_metadata.snx -o my-catalog.txt";

    protected override void Run()
    {
        var builtIn = SatelliteCatalog.BuiltIn;
        var catalog = Inputs.One(metadata, FileKind.Sinex, FileKind.Catalog) is { } path ? SatelliteCatalog.Load(path) : builtIn;
        List<string> warnings = [.. catalog.Warnings];
        if (catalog.Date < builtIn.Date)
            warnings.Add(
                $"The metadata of {catalog.Date:yyyy-MM-dd} are older than the built-in catalog of {builtIn.Date:yyyy-MM-dd}.");
        Messages.Report(warnings, []);
        Output.Write(catalog.Write);
    }
}
