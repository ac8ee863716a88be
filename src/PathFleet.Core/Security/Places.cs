using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Security;

/// <summary>The files and folders that a host has been asked about, by path.</summary>
public sealed class Places
{
    private const int MostLinks = 4;

    private readonly Dictionary<string, FileFacts> _facts = new(StringComparer.OrdinalIgnoreCase);

    public Places(IEnumerable<FileFacts> facts) => Add(facts);

    public int Count => _facts.Count;

    public IEnumerable<FileFacts> All => _facts.Values;

    /// <summary>From the drive's root down to the path itself.</summary>
    public static IReadOnlyList<string> Lineage(string path) => [.. FolderSyntax.Ancestors(path), path];

    public static string Join(string folder, string name) => FolderSyntax.Combine(folder, name);

    public static int DepthOf(string path) => path.Length == 3 ? 0 : path.AsSpan().Count('\\');

    public void Add(IEnumerable<FileFacts> facts)
    {
        foreach (var each in facts)
        {
            _facts[each.Path] = each;
        }
    }

    public FileFacts? Find(string path) => _facts.GetValueOrDefault(path);

    /// <summary>
    /// The lineages that a search passes on its way to a folder. Each but the last ends in a link, and the next starts again
    /// from the root of where that leads. The last ends in the folder, or in a link that could not be followed.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<string>> WayTo(string path)
    {
        var way = new List<IReadOnlyList<string>>();
        while (true)
        {
            var lineage = Lineage(path);
            if (lineage.Select(Find).FirstOrDefault(place => place?.Kind == FileKind.Link) is not { } link)
            {
                return [.. way, lineage];
            }

            way.Add(Lineage(link.Path));
            if (link.LinkTarget is not { } target || way.Count > MostLinks)
            {
                return way;
            }

            path = path.Length == link.Path.Length ? target : Join(target, path[(link.Path.Length + 1)..]);
        }
    }

    /// <summary>The folder's path without links; as it is given where a link could not be followed.</summary>
    public string RealPathOf(string path) => WayTo(path)[^1][^1] is var end && Find(end)?.Kind != FileKind.Link ? end : path;
}
