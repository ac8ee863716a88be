using PathFleet.Audit.HostViews;
using PathFleet.Audit.Snapshots;

namespace PathFleet.Audit.History;

/// <param name="Path">Null where the host had no PATH.</param>
internal sealed record SnapshotView(long Id, string Host, DateTimeOffset TakenAt, long? ChangeId, PathView? Path, string? PathExt, IReadOnlyList<UserPathView> Users)
{
    public static SnapshotView Of(HostSnapshot snapshot) => new(
        snapshot.Id,
        snapshot.Host,
        snapshot.TakenAt,
        snapshot.ChangeId,
        PathView.Of(snapshot.Analysis),
        snapshot.Observation.PathExt?.Text,
        [.. snapshot.Analysis.Users.Select(UserPathView.Of)]);
}
