using System.Globalization;

namespace PathFleet.Core.Programs;

/// <summary>What a host's program or DLL says about itself. A null member was not asked for, could not be read or is not in the file.</summary>
/// <param name="Path">As asked, even where that is a link.</param>
public sealed record ProgramFacts(string Path)
{
    /// <summary>The <c>ProductVersion</c> string of its version resource.</summary>
    public string? Version { get; init; }

    /// <summary>32 or 64. A .NET program that runs as either has none.</summary>
    public int? Bits { get; init; }

    /// <summary>The DLLs that it names, at start or on first use, in lower case. Those that it loads by itself are not among them.</summary>
    public IReadOnlyList<string>? Imports { get; init; }

    /// <summary>Opaque; changes with the file's size or time. Null when the file was not read.</summary>
    public long? Stamp { get; init; }

    public static long StampOf(long size, long writtenAt) => unchecked((writtenAt * 1_000_003) + size);

    /// <summary>A host's version text as one short line; null when nothing of it is left.</summary>
    public static string? Printable(string? version)
    {
        var shown = (version ?? "").Where(letter => char.GetUnicodeCategory(letter) is not (UnicodeCategory.Control or UnicodeCategory.Format
            or UnicodeCategory.Surrogate or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator));
        var line = string.Concat(shown.Take(PortableExecutable.LongestVersion)).Trim();
        return line.Length == 0 ? null : line;
    }
}
