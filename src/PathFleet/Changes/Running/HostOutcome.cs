using PathFleet.Audit.Snapshots;
using PathFleet.Changes.Gates;
using PathFleet.Changes.Model;
using PathFleet.Inventory.Visiting;
using PathFleet.Remote;
using PathFleet.Remote.Writing;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Running;

internal enum Ending
{
    /// <summary>Put back untouched, or with only its backup written.</summary>
    Released,

    /// <summary>The plan has an edit for it, the host now holds the value, or it has shown what it holds.</summary>
    Done,
    Unchanged,
    Refused,
    Unreachable,
    Conflict,
    Failed,
    Skipped,

    /// <summary>A write may have landed, and the host cannot be asked.</summary>
    InDoubt,
}

internal sealed record HostOutcome(Ending Ending, string? Reason = null)
{
    public PlannedHost? Plan { get; init; }

    public EditTrace? Trace { get; init; }

    public GateSighting? Sighting { get; init; }

    public string? Backup { get; init; }

    /// <summary>It ended badly, but the write may have reached the value first.</summary>
    public bool MayHaveLanded { get; init; }

    /// <summary>Set when the host was not reached for its credential's sake.</summary>
    public CredentialTrouble? Credential { get; init; }

    /// <summary>For the snapshot that follows a write.</summary>
    public VisitResult? Reading { get; init; }

    public IReadOnlyList<string>? StaleServices { get; init; }

    public ChangeHostState StateUnlessDone => Ending switch
    {
        Ending.Unchanged => ChangeHostState.Unchanged,
        Ending.Refused => ChangeHostState.Refused,
        Ending.Unreachable => ChangeHostState.Unreachable,
        Ending.Conflict => ChangeHostState.Conflict,
        Ending.Skipped => ChangeHostState.Skipped,
        _ => ChangeHostState.Failed,
    };
}

/// <param name="WasTried">False when it was taken for suspended, so that no logon was made.</param>
internal sealed record CredentialTrouble(long Id, bool WasTried)
{
    public static CredentialTrouble? Of(HostVisit visit, HostException failure) =>
        visit.RefusedCredential is { } id ? new CredentialTrouble(id, WasTried: failure.Kind != HostErrorKind.CredentialSuspended) : null;
}

/// <param name="Group">Null when there is nothing to write.</param>
internal sealed record PlannedHost(FoundMachine Machine, PlannedEdit Edit, string? Group, bool ChangesCommands);
