using System.Text.Json.Serialization;
using PathFleet.Changes.Model;
using PathFleet.Core.Consequences;
using PathFleet.Core.History;
using PathFleet.Core.Paths;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Review;

internal sealed record ValueView(string Raw, string Type)
{
    public static ValueView? Of(StoredValue? value) => value is null ? null : new ValueView(value.Text, value.TypeName);
}

/// <summary>An edit as a reviewer sees it. A value is null where it is absent or was not read.</summary>
internal abstract class EditView(EditDetails? edit)
{
    public ValueView? Before => ValueView.Of(edit?.Before);

    public ValueView? After => ValueView.Of(edit?.After);

    public IReadOnlyList<CommandEffect> CommandChanges => field ??= edit?.Effects() ?? [];

    /// <summary>The services whose programs import a DLL that the edit loses or redirects. Others may load it without importing it.</summary>
    public IReadOnlyList<ServiceNeed> Services => edit?.Services ?? [];

    public IReadOnlyList<string> Notes => edit?.Notes ?? [];

    /// <summary>Null unless the edit changes permissions.</summary>
    public PermissionsView? Permissions => edit?.Permissions is { } permissions ? new PermissionsView(permissions) : null;

    [JsonIgnore]
    public PathDiff Diff => field ??= PathDiff.Between(edit?.Before, edit?.After);
}

/// <summary>Hosts that get the same edit with the same consequences. The values are those of one of them.</summary>
internal sealed class GroupView(string id, int hosts, IReadOnlyList<string> sample, EditDetails edit) : EditView(edit)
{
    public string Id => id;

    public int Hosts => hosts;

    /// <summary>The names of the first few.</summary>
    public IReadOnlyList<string> Sample => sample;

    public IReadOnlyList<string> Added => Diff.Added;

    public IReadOnlyList<string> Removed => Diff.Removed;

    public IReadOnlyList<string> Moved => Diff.Moved;
}

/// <summary>The machine that answered to a host's name in the dry run, which is the only one that can be written.</summary>
/// <param name="Name">What it calls itself; null when it would not say.</param>
/// <param name="Address">Where it answered; null in a plan made by version 1.0.</param>
/// <param name="Warning">Set when its name is not the host's, or it is in the plan under another name too.</param>
internal sealed record MachineView(string? Name, string? Address, string? Warning)
{
    public static MachineView? Of(ChangeHost row) =>
        row.Machine is null ? null : new MachineView(FoundMachine.NameIn(row.Machine), row.MachineAddress, row.MachineWarning);

    public string Describe() => $"{Name ?? "an unnamed machine"}{(Address is null ? "" : $" at {Address}")}";
}

internal sealed class ChangeHostView(ChangeHost row, EditDetails? edit, bool restartPending) : EditView(edit)
{
    public string Name => row.Name;

    /// <summary>Null when the dry run could not read the host.</summary>
    public MachineView? Machine => MachineView.Of(row);

    public ChangeHostState State => row.State;

    public string? Reason => row.Reason;

    /// <summary>The name of the value on the host that holds what was there before.</summary>
    public string? Backup => row.Backup;

    /// <summary>The same, for what the rollback replaced.</summary>
    public string? RollbackBackup => row.RollbackBackup;

    public string? Group => row.Group;

    public int? Wave => row.Wave;

    /// <summary>Its place in the rollout, from 1; null when hosts go in order of name.</summary>
    public int? Place => row.Place;

    /// <summary>The edit reached the host, or may have, and has not been rolled back.</summary>
    public bool Written => row.Written;

    public DateTimeOffset? WrittenAt => row.WrittenAt;

    /// <summary>The host went silent during a write, and is being asked what it holds.</summary>
    public bool InDoubt => row.RetryAt is not null;

    /// <summary>The database has been restored from a backup, and the host has not been read since.</summary>
    public bool Unverified => row.VerifyAt is not null;

    /// <summary>Programs that were running at the write still hold the old value, until the host is seen to restart.</summary>
    public bool RestartPending => restartPending;

    /// <summary>The services among those programs; null when the transport cannot list them.</summary>
    public IReadOnlyList<string>? StaleServices => restartPending ? row.StaleServices?.Split('\n', StringSplitOptions.RemoveEmptyEntries) : null;
}
