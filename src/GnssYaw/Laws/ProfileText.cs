using System.Collections.ObjectModel;

namespace GnssYaw;

/// <summary>A choice of profiles as text: one for all blocks, then others by block, as in <c>code,GAL=nominal</c>.</summary>
internal static class ProfileText
{
    public static IReadOnlyDictionary<string, ModelProfile> NoBlocks => ReadOnlyDictionary<string, ModelProfile>.Empty;

    /// <summary>Whether a name stands for a block: its own, or one that continues it after a hyphen.</summary>
    public static bool Matches(string name, string block) =>
        block.StartsWith(name, StringComparison.OrdinalIgnoreCase) && (block.Length == name.Length || block[name.Length] == '-');

    public static (ModelProfile Profile, IReadOnlyDictionary<string, ModelProfile> ByBlock) Read(string text)
    {
        ModelProfile? general = null;
        var byBlock = new Dictionary<string, ModelProfile>();
        foreach (string part in text.Split(','))
        {
            int equals = part.IndexOf('=');
            var profile = ProfileNamed(part[(equals + 1)..].Trim());
            if (equals < 0)
            {
                general = general is null ? profile : throw new FormatException($"'{text}' names two profiles for all blocks.");
                continue;
            }

            string block = part[..equals].Trim().ToUpperInvariant();
            if (block.Length == 0)
                throw new FormatException($"'{part}' lacks a block. Write it like GAL=nominal.");
            if (!byBlock.TryAdd(block, profile))
                throw new FormatException($"'{text}' names {block} twice.");
        }

        return (general ?? ModelProfile.Standard, byBlock.Count == 0 ? NoBlocks : byBlock.AsReadOnly());
    }

    public static string Write(ModelProfile profile, IReadOnlyDictionary<string, ModelProfile> byBlock)
    {
        if (byBlock.Count == 0)
            return profile.Name();
        var exceptions = byBlock.Select(entry => $"{entry.Key}={entry.Value.Name()}").Order(StringComparer.Ordinal);
        return $"{profile.Name()},{string.Join(',', exceptions)}";
    }

    private static ModelProfile ProfileNamed(string word) =>
        Names.Find(Names.Profiles, word) is >= 0 and int index
            ? (ModelProfile)index
            : throw new FormatException($"'{word}' is none of {string.Join(", ", Names.Profiles)}.");
}
