using PathFleet.Core.Commands;
using PathFleet.Core.History;
using PathFleet.Core.Paths;
using PathFleet.Core.Policy;
using PathFleet.Core.Security;

namespace PathFleet.Core.Rules;

/// <summary>What a rule has to go on.</summary>
/// <param name="Earlier">The host's last PATH that differed from this one.</param>
/// <param name="KnownCut">The entry in which the last audit found the PATH cut off.</param>
internal sealed record Audit(PathAnalysis Path, PathPolicy Policy, StoredValue? Earlier, string? KnownCut)
{
    public Cut? Cut { get; } = Cut.In(Path, Earlier, KnownCut);

    public EntryReader Host => Path.Reader;

    /// <summary>Whether the value is audited without its host, so that no folder is known.</summary>
    public bool IsOffline => Host.Folders.IsEmpty;

    public EntryOrder Order => field ??= new EntryOrder(Policy, Host);

    public CommandResolver Commands => field ??= CommandResolver.For(Path);

    public HostPermissions Permissions => field ??= new HostPermissions(Path.Observation);

    public List<Shadowing> ShadowedPrograms => field ??= Shadowing.In(Commands.ProgramsAndScripts);

    /// <summary>A finding about one folder. The message goes on from the folder's name: "does not exist."</summary>
    public static Finding About(PathEntry entry, EntryFolder folder, string rule, Severity severity, string message, string? fix = null) =>
        new(rule, severity, entry.Index, $"{Name(entry, folder)} {message}", fix) { Subject = folder.Path };

    /// <summary>The entry as it is stored, with the folder that it stands for where a variable hides that.</summary>
    public static string Name(PathEntry entry, EntryFolder folder) =>
        entry.Raw == entry.Expanded ? Wording.Show(entry.Raw) : $"{Wording.Show(entry.Raw)} ({Wording.Show(folder.Path)})";
}
