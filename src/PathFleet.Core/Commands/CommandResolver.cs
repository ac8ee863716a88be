using PathFleet.Core.Paths;

namespace PathFleet.Core.Commands;

/// <summary>Works out which file a name finds: a program by folder order and then PATHEXT, a library after the system folders.</summary>
public sealed class CommandResolver
{
    private const string Script = ".ps1";

    private readonly EntryReader _reader;
    private readonly IEnumerable<(PathEntry? Entry, EntryFolder Folder)> _folders;
    private readonly IReadOnlyList<string> _extensions;

    internal CommandResolver(EntryReader reader, IEnumerable<PathEntry> entries, IReadOnlyList<string> extensions)
    {
        _reader = reader;
        _folders = entries.SelectMany(entry => entry.Folders, (entry, folder) => ((PathEntry?)entry, folder));
        _extensions = extensions;
    }

    /// <summary>The folders on PATH whose contents are unknown.</summary>
    public IReadOnlyList<string> UnlistedFolders => Programs.Unlisted;

    /// <summary>What PATHEXT finds in the folders that every launcher searches.</summary>
    internal SearchOrder Programs => field ??= Order(_folders, _extensions);

    internal SearchOrder ProgramsAndScripts => field ??= Order(_folders, [.. _extensions, Script]);

    internal SearchOrder Dlls => field ??= new SearchOrder(SystemFolders().Concat(_folders), NameKind.Library);

    /// <summary>Every search whose result an edit can change. The first that changes for a name is the one to show.</summary>
    internal IEnumerable<SearchOrder> Orders => new[] { Programs, PowerShell, Cmd, CreateProcess, Dlls };

    /// <summary>The searches of version 1.0, which knew only PATHEXT and <c>.dll</c>, and did not look behind <c>\\?\</c>.</summary>
    internal IEnumerable<SearchOrder> FirstReleaseOrders
    {
        get
        {
            var folders = _folders.Where(item => !item.Folder.HasPrefix);
            yield return Order(folders, _extensions.Where(extension => extension != ExtensionReader.None));
            yield return new SearchOrder(SystemFolders().Concat(folders), new NameKind([".dll"], keepsExtension: true));
        }
    }

    private SearchOrder Cmd => field ??= Order(_folders.Select(item => (item.Entry, Unquoted(item.Folder))), _extensions);

    private SearchOrder PowerShell => field ??= Order(_folders, [Script, .. _extensions.Where(item => item != ExtensionReader.None)]);

    private SearchOrder CreateProcess => field ??= new SearchOrder(SystemFolders().Concat(_folders), NameKind.Process);

    public static CommandResolver For(PathAnalysis analysis) => new(analysis.Reader, analysis.Entries, analysis.Extensions);

    /// <summary>Whether a name is that of a library, which programs load, and not of a command.</summary>
    public static bool IsLibrary(string name) => NameKind.Library.NameOf(name) is not null;

    /// <param name="name">As one types it, with or without its extension, in any case.</param>
    public CommandResolution Resolve(string name)
    {
        name = name.Trim().ToLowerInvariant();
        if (IsLibrary(name))
        {
            return Dlls.Describe(name);
        }

        var extension = name[Math.Max(name.LastIndexOf('.'), 0)..];
        if (extension is ExtensionReader.Exe or Script || _extensions.Contains(extension))
        {
            return new SearchOrder(_folders, new NameKind([extension], keepsExtension: true)).Describe(name);
        }

        return (Programs.FileOf(name) is null ? ProgramsAndScripts : Programs).Describe(name);
    }

    /// <summary>The file that one launcher starts for a name without its extension; null when no listed folder has one.</summary>
    public string? FileOf(string name, Launcher launcher) => launcher switch
    {
        Launcher.Cmd => Cmd.FileOf(name.ToLowerInvariant()),
        Launcher.PowerShell => PowerShell.FileOf(name.ToLowerInvariant()),
        _ => CreateProcess.FileOf(name.ToLowerInvariant()),
    };

    /// <summary>What cmd, PowerShell and CreateProcess each start; null where they agree, and for a name with its extension.</summary>
    public string? NoteOn(CommandResolution resolution) => LauncherNotes.All.Any(launcher => FileOf(resolution.Command, launcher) is not null)
        ? LauncherNotes.About(resolution.Command, resolution.Winner, this)
        : null;

    /// <summary>Every name that two or more folders hold, by name.</summary>
    public IReadOnlyList<CommandResolution> Shadowed() => [.. Describe(order => order.Contested())];

    /// <summary>Every program, script and library, by name: thousands, so this is for one host at a time.</summary>
    public IEnumerable<CommandResolution> All() => Describe(order => order.AllNames());

    /// <summary>Whether every name is sure to find the same file in both, which most clean-ups show without a look at any file.</summary>
    internal bool SearchesAs(CommandResolver other) =>
        _reader == other._reader
        && _extensions.SequenceEqual(other._extensions)
        && WithFiles(folder => folder).SequenceEqual(other.WithFiles(folder => folder))
        && WithFiles(Unquoted).SequenceEqual(other.WithFiles(Unquoted));

    private static SearchOrder Order(IEnumerable<(PathEntry?, EntryFolder)> folders, IEnumerable<string> extensions) =>
        new(folders, new NameKind([.. extensions.Distinct()], keepsExtension: false));

    private static EntryFolder Unquoted(EntryFolder folder) => folder.IsQuoted ? folder with { IsQuoted = false } : folder;

    // One reader gives one folder one listing, so the key says it all.
    private IEnumerable<string> WithFiles(Func<EntryFolder, EntryFolder> asSeen) => _folders.Select(item => asSeen(item.Folder))
        .Where(folder => folder.MayHoldFiles)
        .DistinctBy(folder => folder.Key)
        .Where(folder => folder.Listing is { Files.Count: > 0 })
        .Select(folder => folder.Key);

    private IEnumerable<CommandResolution> Describe(Func<SearchOrder, Dictionary<string, List<SearchedFolder>>> names)
    {
        var programs = Described(Programs).Concat(Described(ProgramsAndScripts).Where(script => Programs.FileOf(script.Command) is null));
        return programs.Concat(Described(Dlls)).OrderBy(resolution => resolution.Command, StringComparer.Ordinal);

        IEnumerable<CommandResolution> Described(SearchOrder order) => names(order).Select(name => order.Describe(name.Key, name.Value));
    }

    // The 16-bit System folder is all but empty, so it adds no doubt where the host was not asked about it.
    private IEnumerable<(PathEntry?, EntryFolder)> SystemFolders() => WindowsEntries.DllFolders
        .SelectMany(entry => _reader.Read(entry).Folders)
        .Where(folder => folder.IsWindows || folder.Facts is not null)
        .Select(folder => ((PathEntry?)null, folder));
}
