using System.Text.Json.Serialization;
using PathFleet.Audit.Snapshots;
using PathFleet.Core.HostLists;
using PathFleet.Storage.Hosts;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.HostViews;

/// <summary>A row of the host list. The counts of errors, warnings and infos leave out waived findings.</summary>
internal sealed record HostSummary(
    string Name,
    HostStatus Status,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] HostError? Error,
    bool Stale,
    IReadOnlyList<string> Tags,
    string? Address,
    int? Port,
    Transport Transport,
    int? Length,
    int? ExpandedLength,
    int? EntryCount,
    int Errors,
    int Warnings,
    int Infos,
    int Waived,
    DateTimeOffset? ScannedAt,
    DateTimeOffset? SeenAt,
    DateTimeOffset? RestartPendingSince,
    DateTimeOffset? MissingSince,
    string? PathHash)
{
    public static HostSummary Of(FleetHost host, HostState state) => new(
        host.Name,
        state.Status,
        HostError.Of(state.ErrorKind, state.ErrorMessage, state.ErrorRemedy),
        state.IsStale,
        [.. host.Tags.Select(tag => tag.Tag).Order(StringComparer.Ordinal)],
        host.Address,
        host.Port,
        host.Transport,
        state.Length,
        state.ExpandedLength,
        state.EntryCount,
        state.Errors,
        state.Warnings,
        state.Infos,
        state.Waived,
        state.ScannedAt,
        state.SeenAt,
        state.RestartPendingSince,
        host.MissingSince,
        state.PathHash);
}
