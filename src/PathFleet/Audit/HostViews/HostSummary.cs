using System.Text.Json.Serialization;
using PathFleet.Audit.Snapshots;
using PathFleet.Core.HostLists;
using PathFleet.Platform.Api;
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
    public static IReadOnlyList<CsvColumn<HostSummary>> Columns { get; } =
    [
        new("name", row => row.Name), new("address", row => row.Address), new("port", row => row.Port),
        new("transport", row => row.Transport), new("tags", row => string.Join(',', row.Tags)), new("status", row => row.Status),
        new("stale", row => row.Stale), new("errorKind", row => row.Error?.Kind), new("errorMessage", row => row.Error?.Message),
        new("errors", row => row.IfRead(row.Errors)), new("warnings", row => row.IfRead(row.Warnings)),
        new("infos", row => row.IfRead(row.Infos)), new("waived", row => row.IfRead(row.Waived)), new("length", row => row.Length),
        new("expandedLength", row => row.ExpandedLength), new("entryCount", row => row.EntryCount),
        new("scannedAt", row => row.ScannedAt), new("seenAt", row => row.SeenAt),
        new("restartPendingSince", row => row.RestartPendingSince), new("missingSince", row => row.MissingSince),
    ];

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

    /// <summary>In a spreadsheet, a zero for a host that was never read would pass for clean.</summary>
    private int? IfRead(int count) => PathHash is null ? null : count;
}
