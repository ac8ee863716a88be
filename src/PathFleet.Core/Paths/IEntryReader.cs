namespace PathFleet.Core.Paths;

/// <summary>Gives the entries of a PATH, or the items of PATHEXT, their meaning.</summary>
internal interface IEntryReader
{
    IReadOnlyList<PathEntry> Read(IReadOnlyList<string> entries, RegistryType type);

    /// <summary>An entry that someone typed, to compare with those of a value.</summary>
    PathEntry Read(string entry);
}
