using PathFleet.Core.Observations;
using PathFleet.Core.Securing;
using PathFleet.Core.Security;

namespace PathFleet.Remote.Permissions;

/// <summary>Reads folders with those above them and what is in them, a level at a time.</summary>
internal sealed class TreeReader(IFilePermissions files)
{
    // So that a tree of large folders is refused before their listings fill the memory.
    private const int FoldersAtOnce = 256;
    private const int FilesAtOnce = 4096;
    private const int MostFilesOverCim = 200;

    public Places Read { get; } = new([]);

    /// <summary>Reads what has not been read yet. False when there is more than <see cref="IFilePermissions.LargestTree"/>.</summary>
    public async Task<bool> ReadAsync(IReadOnlyList<TreeTop> tops, CancellationToken cancellationToken)
    {
        var above = tops.SelectMany(top => Places.Lineage(top.Path).SkipLast(1)).Select(path => new FileQuery(path, IsFolder: true));
        if (!await AskAsync([.. tops.Select(top => Folder(top.Path)), .. above], cancellationToken))
        {
            return false;
        }

        var level = tops.Where(top => Places.Lineage(top.Path).All(path => Read.Find(path)?.Kind != FileKind.Link)).ToList();
        while (level.Count > 0)
        {
            var children = level.SelectMany(ChildrenOf).Take(IFilePermissions.LargestTree + 1).ToList();
            if (children.Count > IFilePermissions.LargestTree || !await AskAsync(children, cancellationToken))
            {
                return false;
            }

            level = [.. children.Where(child => child.IsFolder).Select(child => new TreeTop(child.Path, IsWhole: true)).Distinct()];
        }

        return true;
    }

    private static FileQuery Folder(string path) => new(path, IsFolder: true) { Children = true };

    private IEnumerable<FileQuery> ChildrenOf(TreeTop folder) => (Read.Find(folder.Path)?.Children ?? [])
        .Where(child => folder.IsWhole || !child.IsFolder)
        .Take(files.CanWrite ? int.MaxValue : MostFilesOverCim)
        .Select(child => (Path: Places.Join(folder.Path, child.Name), child.IsFolder))
        .Select(child => child.IsFolder ? Folder(child.Path) : new FileQuery(child.Path, IsFolder: false) { OtherNames = true });

    private async Task<bool> AskAsync(List<FileQuery> queries, CancellationToken cancellationToken)
    {
        var unasked = queries.DistinctBy(query => query.Path, StringComparer.OrdinalIgnoreCase)
            .Where(query => Read.Find(query.Path) is not { } known
                || (query.Children && known is { Kind: FileKind.Folder, Children: null }))
            .ToLookup(query => query.IsFolder);
        var listed = 0;
        foreach (var batch in unasked[true].Chunk(FoldersAtOnce).Concat(unasked[false].Chunk(FilesAtOnce)))
        {
            var answers = await files.ReadAsync(batch, cancellationToken);
            Read.Add(answers);
            listed += answers.Sum(answer => answer.Children?.Count ?? 0);
            if (Math.Max(listed, Read.Count) > IFilePermissions.LargestTree)
            {
                return false;
            }
        }

        return true;
    }
}
