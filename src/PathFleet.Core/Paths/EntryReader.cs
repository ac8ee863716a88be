using PathFleet.Core.Observations;

namespace PathFleet.Core.Paths;

/// <summary>Reads entries with one host's variables and folders.</summary>
internal sealed class EntryReader : IEntryReader
{
    // Far past any PATH that Windows can use. It keeps the work linear when a long variable is named thousands of times.
    private const int MostExpandedText = 4 * WindowsLimits.Variable;

    private readonly HashSet<string> _windowsKeys = [];
    private readonly EntryReader? _machine;

    public EntryReader(HostObservation observation)
    {
        Variables = VariableTable.ForMachine(observation.Variables);
        Folders = new FolderTable(observation, FolderSyntax.Parse(Variables.Expand("%SystemRoot%")).Path);
        _windowsKeys = [.. WindowsEntries.Stock.SelectMany(entry => Read(entry).Keys)];
    }

    private EntryReader(EntryReader machine, VariableTable variables) =>
        (Variables, Folders, _machine, _windowsKeys) = (variables, machine.Folders, machine, machine._windowsKeys);

    public VariableTable Variables { get; }

    public FolderTable Folders { get; }

    /// <summary>The five stock entries as they would read on this host, whether or not its PATH lists them.</summary>
    public IReadOnlyList<PathEntry> Stock => field ??= _machine?.Stock ?? Read(WindowsEntries.Stock, RegistryType.ExpandSz);

    public string System32Key => Stock[0].Keys is [var key, ..] ? key : "";

    public EntryReader ForUser(HostObservation observation, UserEnvironment user) =>
        new(this, VariableTable.ForUser(observation.Variables.Concat(user.Variables)));

    public IReadOnlyList<PathEntry> Read(StoredValue? value) => Read(PathText.EntriesOf(value), value?.Type ?? RegistryType.ExpandSz);

    public IReadOnlyList<PathEntry> Read(IReadOnlyList<string> entries, RegistryType type)
    {
        var read = new PathEntry[entries.Count];
        var growth = 0;
        for (var i = 0; i < read.Length; i++)
        {
            read[i] = Read(i, entries[i], growth > MostExpandedText ? entries[i] : Variables.Expand(entries[i]), type);
            growth += read[i].Expanded.Length - entries[i].Length;
        }

        return read;
    }

    public PathEntry Read(string entry) => Read(0, entry, Variables.Expand(entry), RegistryType.ExpandSz);

    /// <summary>The stock entries that the host has and these entries do not reach. All but OpenSSH are there unless proven absent.</summary>
    public IReadOnlyList<PathEntry> AbsentWindowsEntries(IEnumerable<PathEntry> entries)
    {
        var listed = entries.SelectMany(entry => entry.Folders).Where(folder => folder.IsWindows && folder.IsSearched).Select(folder => folder.Key).ToHashSet();
        return
        [
            .. Stock.Where(stock => !stock.Keys.All(listed.Contains)
                && (stock.State == EntryState.Exists || (stock.State == EntryState.Unknown && stock.Raw != WindowsEntries.OpenSsh))),
        ];
    }

    private PathEntry Read(int index, string raw, string expanded, RegistryType type)
    {
        var references = VariableNames.In(raw);
        if (references.Count == 0)
        {
            return new PathEntry(index, raw, expanded, FolderSyntax.IsBlank(raw) ? [] : [ReadFolder(raw)]);
        }

        var late = references.Select(reference => reference.Name).FirstOrDefault(Variables.IsLate);
        return new PathEntry(index, raw, expanded, [.. PathText.Split(expanded).Where(part => !FolderSyntax.IsBlank(part)).Select(ReadFolder)])
        {
            FollowsVariable = references.Any(reference => !VariableNames.IsWindows(reference.Name)),
            LateVariable = late,
            AlwaysExpands = late is null && type == RegistryType.ExpandSz,
        };
    }

    private EntryFolder ReadFolder(string text)
    {
        var folder = FolderSyntax.Parse(text);
        folder = folder.Kind switch
        {
            FolderKind.Local => Folders.Judge(folder),
            FolderKind.Unresolved => ReadUnresolved(folder, text),
            FolderKind.Network => folder with { UnknownReason = "it is a network path, which PathFleet never contacts" },
            FolderKind.Device => folder with { UnknownReason = "it is a device path, which PathFleet does not open" },
            FolderKind.Relative => folder with { UnknownReason = "it is relative to each program's current folder" },
            _ => folder with { UnknownReason = folder.Flaw },
        };
        return _windowsKeys.Contains(folder.Key) ? folder with { IsWindows = true } : folder;
    }

    /// <summary>Windows leaves an undefined variable as it is, so a folder such as <c>C:\My%20App%20Files</c> works where it exists.</summary>
    private EntryFolder ReadUnresolved(EntryFolder folder, string text)
    {
        var why = Variables.WhyUnresolved(folder.Variable!);
        if (why != Unresolved.Undefined || FolderSyntax.Parse(text, literal: true) is not { Kind: FolderKind.Local } literal)
        {
            return Explain(folder, why);
        }

        return Folders.Judge(literal) is { State: FolderState.Exists } found ? found : Explain(folder, why) with { Question = literal.Question };
    }

    private static EntryFolder Explain(EntryFolder folder, Unresolved why)
    {
        var name = $"%{Wording.Show(folder.Variable!)}%";
        return folder with
        {
            Unresolved = why,
            UnknownReason = why switch
            {
                Unresolved.Undefined => $"{name} is not defined",
                Unresolved.SelfReference => "it refers to PATH itself",
                Unresolved.TextUnknown => $"{name} depends on who logs on, or could not be read",
                Unresolved.Endless => $"{name} refers back to itself or is too long to expand",
                _ => $"{name} stays unexpanded, inside a REG_SZ variable or a value that cannot be expanded",
            },
        };
    }
}
