using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace GnssYaw.Tests;

/// <summary>One file's use of a type or member that another declares. Paths are relative to src.</summary>
internal sealed record SourceUse(string User, string Owner, string Type, bool IsPublic);

/// <summary>
/// Binds the source as the compiler does, so that constants and types that leave no trace in an assembly count too.
/// </summary>
internal static class SourceUses
{
    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq; "
        + "global using System.Threading; global using System.Threading.Tasks;";

    public static Dictionary<string, string> ReadSource()
    {
        string root = Path.Join(ReferenceData.RepositoryRoot, "src");
        return Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(root, path).Replace('\\', '/'))
            .Where(path => path.Split('/')[1] is not ("bin" or "obj"))
            .ToDictionary(path => path, path => File.ReadAllText(Path.Join(root, path)));
    }

    public static List<SourceUse> Of(Dictionary<string, string> textByPath)
    {
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("GnssYaw", StringComparison.OrdinalIgnoreCase))
            .Select(path => MetadataReference.CreateFromFile(path));
        var trees = textByPath.Select(file => CSharpSyntaxTree.ParseText(file.Value, path: file.Key)).ToList();
        var compilation = CSharpCompilation.Create(
            "all", [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)], libraries,
            new(OutputKind.ConsoleApplication, allowUnsafe: true));
        return [.. trees.SelectMany(tree => UsesIn(compilation.GetSemanticModel(tree))).Distinct()];
    }

    private static IEnumerable<SourceUse> UsesIn(SemanticModel model)
    {
        foreach (var node in model.SyntaxTree.GetRoot().DescendantNodes())
        {
            var symbol = node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax
                ? model.GetSymbolInfo(node).Symbol
                : null;
            if (symbol is not (INamedTypeSymbol or IMethodSymbol or IPropertySymbol or IFieldSymbol))
                continue;
            var type = symbol as INamedTypeSymbol ?? symbol.ContainingType;
            if (type is { IsTupleType: false, IsAnonymousType: false } && symbol.Locations is [{ SourceTree: { } owner }, ..])
                yield return new(model.SyntaxTree.FilePath, owner.FilePath, type.Name, IsPublic(symbol));
        }
    }

    private static bool IsPublic(ISymbol? symbol) =>
        symbol is null or INamespaceSymbol
            || (symbol.DeclaredAccessibility == Accessibility.Public && IsPublic(symbol.ContainingSymbol));
}
