using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>gnssyaw catalog.</summary>
internal sealed class CatalogCommand : YawCommand
{
    private readonly Option<string> metadata;

    public CatalogCommand(Terminal terminal)
        : base("catalog", "Write the satellite catalog, or regenerate it from an IGS satellite metadata SINEX.", terminal) =>
        metadata = AddOption("--metadata", "FILE", "The SINEX whose PRN assignments replace the built-in ones.");

    protected override void Run()
    {
        var catalog = OneFile(metadata, FileKind.Sinex, FileKind.Catalog) is { } path
            ? SatelliteCatalog.Load(path)
            : SatelliteCatalog.BuiltIn;
        if (catalog.Date < SatelliteCatalog.BuiltIn.Date)
            Warn([
                $"The metadata of {catalog.Date.ToDateString()} are older than the built-in catalog of "
                    + $"{SatelliteCatalog.BuiltIn.Date.ToDateString()}.",
            ]);
        using var text = new StringWriter();
        CatalogFile.Write(catalog, text);
        Write(text.ToString());
    }
}
