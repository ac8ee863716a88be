using PathFleet.Core.Security;

namespace PathFleet.Lab;

/// <summary>The drives of a <see cref="WinRmHost"/>.</summary>
public sealed class ModelDisk
{
    private readonly Dictionary<string, ModelEntry> _entries = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The machine's clock, which moves only when it is set.</summary>
    public DateTimeOffset Now { get; set; } = new(2025, 3, 2, 9, 0, 0, TimeSpan.Zero);

    public IEnumerable<ModelEntry> Roots => _entries.Values.Where(entry => entry.Parent is null);

    /// <summary>Creates the folder and its parents where they are absent.</summary>
    public ModelEntry Folder(string path) => Add(path, isFolder: true);

    public ModelEntry File(string path) => Add(path, isFolder: false);

    /// <summary>The entry as the caller can reach it: nothing is found inside a closed folder.</summary>
    public ModelEntry? Find(string path) => _entries.GetValueOrDefault(path) is { IsReachable: true } entry ? entry : null;

    private ModelEntry Add(string path, bool isFolder)
    {
        if (!_entries.TryGetValue(path, out var entry))
        {
            var parent = path.Length == 3 ? null : Folder(path[..Math.Max(3, path.LastIndexOf('\\'))]);
            _entries[path] = entry = new ModelEntry(path, parent, isFolder) { Modified = Now };
            parent?.Children.Add(entry);
            if (parent is { IsLink: false })
            {
                parent.Modified = Now;
            }
        }

        return entry;
    }
}

public sealed class ModelEntry(string path, ModelEntry? parent, bool isFolder)
{
    public string Path => path;

    public ModelEntry? Parent => parent;

    public bool IsFolder => isFolder;

    public List<ModelEntry> Children { get; } = [];

    public string? ShortName { get; set; }

    public string? Version { get; set; }

    public DateTimeOffset Modified { get; set; }

    /// <summary>A junction, which WMI shows as a folder whose time does not follow its files.</summary>
    public bool IsLink { get; set; }

    /// <summary>A folder that the caller may not open, or a link that leads nowhere the caller can go.</summary>
    public bool IsClosed { get; set; }

    public bool IsReachable => parent is null || (!parent.IsClosed && parent.IsReachable);

    /// <summary>As <see cref="StockWindows.LockedDownAcl"/>, unless it is set.</summary>
    public SecurityDescriptor Security { get; set; } = new(
        "S-1-5-32-544",
        [new Ace(0, 3, 0x1F01FF, "S-1-5-18"), new Ace(0, 3, 0x1F01FF, "S-1-5-32-544"), new Ace(0, 3, 0x1200A9, "S-1-5-32-545")]);
}
