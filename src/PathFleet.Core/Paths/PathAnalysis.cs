using PathFleet.Core.Observations;

namespace PathFleet.Core.Paths;

/// <summary>What a host's PATH means, given its variables and folders.</summary>
public sealed class PathAnalysis
{
    private PathAnalysis(HostObservation observation)
    {
        Observation = observation;
        Reader = new EntryReader(observation);
        Entries = Reader.Read(Value);
        Expanded = Join(Entries, Value);
        Extensions = ExtensionReader.InEffect(observation.PathExt);
    }

    public HostObservation Observation { get; }

    public StoredValue? Value => Observation.Path;

    public IReadOnlyList<PathEntry> Entries { get; }

    public string Expanded { get; }

    public int Length => Value is { IsString: true } ? Value.Text.Length : 0;

    public int ExpandedLength => Expanded.Length;

    /// <summary>PATHEXT in order and in lower case; the stock list where the host has none.</summary>
    public IReadOnlyList<string> Extensions { get; }

    /// <summary>The loaded profiles; empty when they were not read.</summary>
    public IReadOnlyList<UserPathAnalysis> Users => field ??= [.. (Observation.Users ?? []).Select(Analyse)];

    internal EntryReader Reader { get; }

    /// <summary>Each folder that the machine PATH names, with its entry, in order.</summary>
    internal IReadOnlyList<(PathEntry Entry, EntryFolder Folder)> Folders =>
        field ??= [.. Entries.SelectMany(entry => entry.Folders, (entry, folder) => (entry, folder))];

    /// <summary>The first place of each folder, so that what is said about a folder is said once.</summary>
    internal IReadOnlyList<(PathEntry Entry, EntryFolder Folder)> DistinctFolders => field ??= [.. Folders.DistinctBy(item => item.Folder.Key)];

    public static PathAnalysis Of(HostObservation observation) => new(observation);

    internal static string Join(IReadOnlyList<PathEntry> entries, StoredValue? value) =>
        string.Join(';', entries.Select(entry => entry.Expanded)) + (entries.Count > 0 && value!.Text.EndsWith(';') ? ";" : "");

    private UserPathAnalysis Analyse(UserEnvironment user)
    {
        var entries = Reader.ForUser(Observation, user).Read(user.Path);
        var own = Join(entries, user.Path);
        var effective = own.Length == 0 || Expanded.Length == 0 || Expanded.EndsWith(';') ? Expanded + own : $"{Expanded};{own}";
        var machine = Folders.Where(item => item.Folder.IsSearched).DistinctBy(item => item.Folder.Key).ToDictionary(item => item.Folder.Key, item => item.Entry.Index);
        var repeats = entries
            .Where(entry => entry.Keys.Count > 0 && entry.Keys.All(machine.ContainsKey))
            .Select(entry => new RepeatedEntry(entry.Index, machine[entry.Keys[0]]));
        return new UserPathAnalysis(user.Sid, user.ProfileFolder, user.Path, entries, effective, [.. repeats], user.Error);
    }
}
