using PathFleet.Core.Paths;

namespace PathFleet.Core.Commands;

/// <summary>Works out which file a name finds: a program by folder order and then PATHEXT, a DLL by folder order after the system folders.</summary>
public sealed class CommandResolver
{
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

    internal SearchOrder Programs => field ??= new SearchOrder(_folders, new NameKind(_extensions, keepsExtension: false));

    internal SearchOrder Dlls => field ??= new SearchOrder(SystemFolders().Concat(_folders), NameKind.Dll);

    public static CommandResolver For(PathAnalysis analysis) => new(analysis.Reader, analysis.Entries, analysis.Extensions);

    /// <param name="name">As one types it, with or without its extension, in any case.</param>
    public CommandResolution Resolve(string name)
    {
        name = name.Trim().ToLowerInvariant();
        var extension = name[Math.Max(name.LastIndexOf('.'), 0)..];
        var order = extension == ".dll" ? Dlls
            : extension == ExtensionReader.Exe || _extensions.Contains(extension) ? new SearchOrder(_folders, new NameKind([extension], keepsExtension: true))
            : Programs;
        return order.Describe(name, order.Folders.FindAll(folder => folder.Names.ContainsKey(name)));
    }

    /// <summary>Every name that two or more folders hold, by name.</summary>
    public IReadOnlyList<CommandResolution> Shadowed() => [.. Describe(order => order.Contested())];

    /// <summary>Every program and DLL, by name: thousands, so this is for one host at a time.</summary>
    public IEnumerable<CommandResolution> All() => Describe(order => order.AllNames());

    private IEnumerable<CommandResolution> Describe(Func<SearchOrder, IEnumerable<KeyValuePair<string, List<SearchedFolder>>>> names) =>
        new[] { Programs, Dlls }
            .SelectMany(order => names(order).Select(name => order.Describe(name.Key, name.Value)))
            .OrderBy(resolution => resolution.Command, StringComparer.Ordinal);

    // The 16-bit System folder is all but empty, so it adds no doubt where the host was not asked about it.
    private IEnumerable<(PathEntry?, EntryFolder)> SystemFolders() => WindowsEntries.DllFolders
        .SelectMany(entry => _reader.Read(entry).Folders)
        .Where(folder => folder.IsWindows || folder.Facts is not null)
        .Select(folder => ((PathEntry?)null, folder));
}
