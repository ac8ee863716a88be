using PathFleet.Core.Observations;

namespace PathFleet.Core.Paths;

/// <summary>What a host said about its folders, and how much of that is proof.</summary>
internal sealed class FolderTable
{
    private readonly Dictionary<string, FolderFacts> _facts = new(StringComparer.OrdinalIgnoreCase);
    private readonly bool _isClusterNode;
    private readonly string _systemRoot;

    public FolderTable(HostObservation observation, string systemRoot)
    {
        _isClusterNode = observation.IsClusterNode == true;
        _systemRoot = systemRoot;
        foreach (var facts in observation.Folders)
        {
            _facts.TryAdd(facts.Path, facts);
        }

        foreach (var facts in observation.Folders.Where(facts => facts.State == FolderState.Exists))
        {
            _facts.TryAdd(facts.LongPath ?? facts.Path, facts);
            _facts.TryAdd(facts.ShortPath ?? facts.Path, facts);
        }
    }

    /// <summary>True for a value that is audited without its host.</summary>
    public bool IsEmpty => _facts.Count == 0;

    public string SystemRoot => _systemRoot;

    public FolderFacts? Find(string path) => _facts.GetValueOrDefault(path);

    /// <summary>The folder that a 32-bit program reaches when it asks for one under System32.</summary>
    public string? Wow64Twin(string path)
    {
        var system32 = FolderSyntax.Combine(_systemRoot, "System32");
        return path.Length > system32.Length && FolderSyntax.IsWithin(path, system32)
            ? FolderSyntax.Combine(_systemRoot, "SysWOW64") + path[system32.Length..]
            : null;
    }

    /// <summary>The local folder with the host's answer filled in.</summary>
    public EntryFolder Judge(EntryFolder folder)
    {
        var facts = Find(folder.Path);
        if (facts is { State: FolderState.Exists })
        {
            var path = facts.LongPath ?? facts.Path;
            return path.Equals(folder.Path, StringComparison.OrdinalIgnoreCase)
                ? folder with { State = FolderState.Exists, Facts = facts, Flaw = null }
                : folder with { State = FolderState.Exists, Facts = facts, Flaw = null, Path = path, Key = path.ToUpperInvariant() };
        }

        if (folder.Flaw is not null)
        {
            return folder with { Kind = FolderKind.Malformed, UnknownReason = folder.Flaw };
        }

        var doubt = facts is { State: FolderState.Missing or FolderState.NotAFolder } ? DoubtAboutAbsence(folder.Path) : WhyUnknown(facts, folder.Path);
        return folder with { State = doubt is null ? facts!.State : FolderState.Unknown, Facts = facts, UnknownReason = doubt };
    }

    private string? DoubtAboutAbsence(string path)
    {
        if (path.Length == 3 || Find(path[..3]) is { State: FolderState.Missing })
        {
            return NoDrive(path);
        }

        if (FolderSyntax.IsWithin(path, FolderSyntax.Combine(_systemRoot, "Sysnative")))
        {
            return "Sysnative exists only for 32-bit programs, so it cannot be seen from here";
        }

        if (Wow64Twin(path) is { } twin && Find(twin) is { State: FolderState.Exists or FolderState.Unknown })
        {
            return $"it is absent for 64-bit programs, but 32-bit ones are sent to {Wording.Show(twin)}";
        }

        return _isClusterNode && FolderSyntax.IsWithin(path[3..], "ClusterStorage")
            ? "it is on a cluster shared volume, which may be offline"
            : null;
    }

    private string WhyUnknown(FolderFacts? facts, string path) => (facts is null ? UnknownFolderCause.NotChecked : facts.UnknownCause) switch
    {
        UnknownFolderCause.NoAdminShare => NoDrive(path),
        UnknownFolderCause.AccessDenied => "access to it was denied",
        UnknownFolderCause.LinkNotFollowed => "it lies behind a link that cannot be followed from here",
        UnknownFolderCause.NotChecked => "the host was not asked about it",
        _ => "the host answered with an error",
    };

    private string NoDrive(string path) => _isClusterNode && !FolderSyntax.IsWithin(_systemRoot, path[..3])
        ? $"this cluster node does not hold drive {path[..2]} now, and another node may"
        : $"drive {path[..2]} has no admin share; it may be mapped, removable or offline";
}
