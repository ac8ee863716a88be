using System.Collections.Immutable;
using PathFleet.Core.Observations;
using PathFleet.Core.Programs;
using PathFleet.Core.Security;
using PathFleet.Remote.Permissions;

namespace PathFleet.Remote.Demo;

/// <summary>The folders of a simulated host. Immutable, so that a large fleet shares its listings and layouts.</summary>
internal sealed class SimulatedDrives
{
    private const int RootLength = 3;
    private static readonly FolderListing NoFiles = SimulatedFolder.ListingOf([]);

    // A folder with an 8.3 name is also listed under its parent's long path and that name.
    private readonly ImmutableDictionary<string, SimulatedFolder> _folders;

    private SimulatedDrives(ImmutableDictionary<string, SimulatedFolder> folders) => _folders = folders;

    public static SimulatedDrives Empty { get; } = new(ImmutableDictionary.Create<string, SimulatedFolder>(StringComparer.OrdinalIgnoreCase));

    public static string Parent(string path) => path[..Math.Max(path.LastIndexOf('\\'), RootLength)];

    public static string Name(string path) => path[(path.LastIndexOf('\\') + 1)..];

    public FolderFacts Read(FolderQuery query)
    {
        var folder = _folders.GetValueOrDefault(query.Path[..RootLength]);
        var shortPath = folder?.Path;
        foreach (var name in query.Path[RootLength..].Split('\\', StringSplitOptions.RemoveEmptyEntries))
        {
            if (folder is not { Hidden: null })
            {
                break;
            }

            if (!_folders.TryGetValue(Join(folder.Path, name), out var child))
            {
                var isFile = query.Path.EndsWith(Join(folder.Path, name), StringComparison.OrdinalIgnoreCase)
                    && folder.Listing.Files.Contains(name, StringComparer.OrdinalIgnoreCase);
                return new FolderFacts(query.Path, isFile ? FolderState.NotAFolder : FolderState.Missing);
            }

            folder = child;
            shortPath = query.ShortPath ? Join(shortPath!, child.ShortName ?? Name(child.Path)) : null;
        }

        if (folder is not { Hidden: null })
        {
            return new FolderFacts(query.Path, FolderState.Unknown) { UnknownCause = folder?.Hidden ?? UnknownFolderCause.NoAdminShare };
        }

        return new FolderFacts(query.Path, FolderState.Exists)
        {
            LongPath = folder.Path.Equals(query.Path, StringComparison.OrdinalIgnoreCase) ? null : folder.Path,
            ShortPath = query.ShortPath ? shortPath : null,
            Listing = !query.Listing ? null : query.KnownListing is { } known && known.Stamp == folder.Listing.Stamp ? known : folder.Listing,
            SecurityDescriptor = query.Security ? folder.Acl : null,
        };
    }

    public FileFacts Read(FileQuery query)
    {
        var facts = Read(new FolderQuery(query.Path) { Security = true });
        if (facts.State == FolderState.NotAFolder && _folders.GetValueOrDefault(Parent(query.Path)) is { } home)
        {
            return new FileFacts(query.Path, FileKind.File) { Acl = home.FileAcls.GetValueOrDefault(Name(query.Path), home.OtherFilesAcl) };
        }

        if (facts.State != FolderState.Exists)
        {
            return new FileFacts(query.Path, facts.State == FolderState.Missing ? FileKind.Missing : FileKind.Unknown);
        }

        var folder = _folders[facts.LongPath ?? facts.Path];
        return new FileFacts(query.Path, FileKind.Folder)
        {
            Acl = folder.Acl is { } bytes ? FileAcl.Read(bytes.Span) : null,
            Children = query.Children ? [.. ChildrenOf(folder)] : null,
        };
    }

    /// <summary>Replaces the permissions of a folder, or else of a file.</summary>
    public SimulatedDrives With(string path, FileAcl acl) => _folders.ContainsKey(path)
        ? With(path, folder => folder with { Acl = acl.ToBytes() })
        : With(Parent(path), folder => folder with { FileAcls = folder.FileAcls.SetItem(Name(path), acl) });

    public ProgramFacts Read(ProgramQuery query)
    {
        var name = Name(query.Path);
        var facts = query.Path is [_, ':', '\\', _, ..] ? Read(new FolderQuery(Parent(query.Path)) { Listing = true }) : null;
        if (facts?.Listing?.Files.Contains(name, StringComparer.OrdinalIgnoreCase) != true)
        {
            return new ProgramFacts(query.Path);
        }

        var folder = _folders[facts.LongPath ?? facts.Path];
        return folder.Programs.GetValueOrDefault(name, folder.OtherPrograms).Answer(query);
    }

    /// <summary>Creates the folder and its parents where they are absent, locked down, and then edits it.</summary>
    public SimulatedDrives With(string path, Func<SimulatedFolder, SimulatedFolder> edit)
    {
        path = Normalise(path);
        var folder = _folders.GetValueOrDefault(path);
        var above = folder is null && path.Length > RootLength ? With(Parent(path), parent => parent) : this;
        folder = edit(folder ?? new SimulatedFolder(path, NoFiles, SimulatedAcls.LockedDown));
        var folders = above._folders.SetItem(folder.Path, folder);
        return new SimulatedDrives(folder.ShortName is null ? folders : folders.SetItem(Join(Parent(folder.Path), folder.ShortName), folder));
    }

    /// <summary>Removes a file, or a folder or drive with all that is below it.</summary>
    public SimulatedDrives Without(string path)
    {
        path = Normalise(path);
        if (_folders.ContainsKey(path))
        {
            var below = Join(path, "");
            return new SimulatedDrives(_folders.RemoveRange(
                _folders.Where(each => Join(each.Value.Path, "").StartsWith(below, StringComparison.OrdinalIgnoreCase)).Select(each => each.Key)));
        }

        return !_folders.ContainsKey(Parent(path)) ? this : With(Parent(path), folder => folder with
        {
            Listing = SimulatedFolder.ListingOf(folder.Listing.Files.Except([Name(path)], StringComparer.OrdinalIgnoreCase)),
        });
    }

    private IEnumerable<FolderChild> ChildrenOf(SimulatedFolder parent) => _folders.Values
        .Where(folder => folder.Path.Length > RootLength && Parent(folder.Path).Equals(parent.Path, StringComparison.OrdinalIgnoreCase))
        .Select(folder => new FolderChild(Name(folder.Path), IsFolder: true))
        .Distinct()
        .Concat(parent.Listing.Files.Select(name => new FolderChild(name, IsFolder: false)));

    private static string Join(string folder, string name) => folder.Length == RootLength ? folder + name : $@"{folder}\{name}";

    private static string Normalise(string path) => path is [_, ':', '\\', ..]
        ? path[..RootLength] + path[RootLength..].TrimEnd('\\')
        : throw new ArgumentException($@"'{path}' is not a full local path such as C:\Tools.", nameof(path));
}
