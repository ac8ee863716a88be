using System.Runtime.InteropServices;
using System.Security.Cryptography;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Security;

/// <summary>Tells a collector which permissions an audit needs, and sums the answers up.</summary>
public sealed class PermissionQuestions
{
    private const int NamesInSample = 5;

    private static readonly string[] AlwaysCode = [".exe", ".ps1", ".dll", ".bpl", ".ocx"];

    private readonly List<EntryFolder> _folders;

    public PermissionQuestions(HostObservation observation)
    {
        var analysis = PathAnalysis.Of(observation);
        var windows = analysis.Reader.Folders.SystemRoot;
        _folders = [.. analysis.DistinctFolders.Select(item => item.Folder).Where(folder => folder.Kind == FolderKind.Local)];
        Programs =
        [
            .. from folder in _folders
               where folder is { State: FolderState.Exists, Listing: not null } && !FolderSyntax.IsWithin(folder.Path, windows)
               let names = folder.Listing!.Files.Where(name => IsCode(name, analysis.Extensions)).Order(StringComparer.Ordinal).ToList()
               where names.Count > 0
               select new FolderPrograms(folder.Path, folder.Facts!, names, BasisOf(folder.Facts!, names)),
        ];
    }

    public IReadOnlyList<FolderPrograms> Programs { get; }

    /// <summary>Whether a search along PATH can run or load a file of this name.</summary>
    public static bool IsCode(string name, IReadOnlyList<string> extensions) =>
        AlwaysCode.Concat(extensions).Any(extension => name.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    /// <summary>The places on the way to the PATH's folders, as far as the links among them are known yet.</summary>
    public IEnumerable<string> PlacesOnTheWay(Places known) => _folders
        .Where(folder => folder.State == FolderState.Exists)
        .SelectMany(folder => known.WayTo(folder.Path).SelectMany(lineage => lineage))
        .Distinct(StringComparer.OrdinalIgnoreCase);

    /// <summary>The files to ask about, and the targets of those that have turned out to be links.</summary>
    public static IEnumerable<string> FilesOf(FolderPrograms folder, Places known)
    {
        var real = known.RealPathOf(folder.Path);
        return folder.Names.Select(name => Places.Join(real, name)).Select(path => known.Find(path)?.LinkTarget ?? path);
    }

    public static ProgramPermissions SumUp(FolderPrograms folder, Places known)
    {
        var files = folder.Names.Zip(FilesOf(folder, known).Select(known.Find), (name, facts) => (Name: name, Facts: facts)).ToList();
        var read = files.FindAll(file => file.Facts is { Kind: FileKind.File, Acl: not null });
        var open = read.GroupBy(file => file.Facts!.Acl!, file => file.Name)
            .Where(same => WriteRoutes.InFile(same.Key, HostAccounts.Unknown).Any())
            .Select(same => new FileGroup(same.Key, same.Count(), [.. same.Take(NamesInSample)]));
        var unread = files.Count(file => file.Facts?.Kind != FileKind.Missing) - read.Count;
        return new ProgramPermissions(folder.Path, folder.Basis, [.. open], unread);
    }

    private static string BasisOf(FolderFacts folder, List<string> names)
    {
        var text = $"{FolderAccess.AclOf(folder)}|{string.Join('|', names)}";
        return Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(text.AsSpan())).AsSpan(0, 12));
    }
}

/// <summary>The programs and libraries in one of the PATH's folders.</summary>
/// <param name="Path">With long names, which that of <paramref name="Facts"/> need not have.</param>
public sealed record FolderPrograms(string Path, FolderFacts Facts, IReadOnlyList<string> Names, string Basis);
