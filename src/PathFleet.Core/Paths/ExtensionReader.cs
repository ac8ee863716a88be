namespace PathFleet.Core.Paths;

/// <summary>Reads PATHEXT, whose items are equal when they match without regard to case or outer blanks.</summary>
internal sealed class ExtensionReader : IEntryReader
{
    public const string Exe = ".exe";

    /// <summary>The item with which cmd runs files that have no extension.</summary>
    public const string None = ".";

    private static readonly string[] StockExtensions = Parse(WindowsEntries.StockPathExt);

    public static ExtensionReader Instance { get; } = new();

    /// <summary>The extensions that make a file a command, in order and in lower case. Without PATHEXT, the stock ones are taken.</summary>
    public static IReadOnlyList<string> InEffect(StoredValue? pathExt) =>
        pathExt is { IsString: true, Text: not WindowsEntries.StockPathExt } ? Parse(pathExt.Text) : StockExtensions;

    public static bool IsWellFormed(string item) =>
        item is ['.', ..] && item.Skip(1).All(unit => !PathText.IsInvisible(unit) && !" .,;:%\"\\/<>|?*".Contains(unit));

    public IReadOnlyList<PathEntry> Read(IReadOnlyList<string> entries, RegistryType type) => [.. entries.Select((item, index) => Read(item, index))];

    public PathEntry Read(string entry) => Read(entry, 0);

    private static PathEntry Read(string item, int index) => new(
        index, item, item, FolderSyntax.IsBlank(item) ? [] : [new EntryFolder(FolderKind.Extension, item.Trim()) { IsPadded = item != item.Trim() }]);

    private static string[] Parse(string text) => [.. text.Split(';').Where(IsWellFormed).Select(item => item.ToLowerInvariant()).Distinct(StringComparer.OrdinalIgnoreCase)];
}
