using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Audit.Snapshots;
using PathFleet.Core.Paths;
using PathFleet.Inventory.Hosts;
using PathFleet.Storage;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.HostViews;

internal sealed class HostDetailQuery(FleetDbContext db, HostSelector selector, ObservationStore observations)
{
    public async Task<HostDetail> GetAsync(string name, CancellationToken cancellationToken)
    {
        var host = await selector.GetAsync(name, cancellationToken);
        var state = await db.HostStates.AsNoTracking().SingleOrDefaultAsync(state => state.HostId == host.Id, cancellationToken) ?? new HostState();
        var analysis = state.ObservationId is { } id ? PathAnalysis.Of((await observations.LoadAsync([id], cancellationToken))[id]) : null;
        var stored = await db.Findings.AsNoTracking().Where(finding => finding.AuditId == state.AuditId).OrderBy(finding => finding.Id).ToListAsync(cancellationToken);
        var findings = stored.ToLookup(finding => finding.WaiverId is null, FindingView.Of);
        return new HostDetail
        {
            Id = host.Id,
            Name = host.Name,
            Status = state.Status,
            Error = HostError.Of(state.ErrorKind, state.ErrorMessage, state.ErrorRemedy),
            Stale = state.IsStale,
            Path = analysis is null ? null : PathView.Of(analysis),
            Findings = [.. findings[true]],
            Waived = [.. findings[false]],
            PathExt = analysis?.Observation.PathExt?.Text,
            Users = analysis?.Observation.Users is null ? null : [.. analysis.Users.Select(UserPathView.Of)],
            IsClusterNode = analysis?.Observation.IsClusterNode,
            Tags = [.. host.Tags.Select(tag => tag.Tag).Order(StringComparer.Ordinal)],
            Address = host.Address,
            Port = host.Port,
            Transport = host.Transport,
            Credential = await db.Credentials.Where(credential => credential.Id == host.CredentialId).Select(credential => credential.Name).SingleOrDefaultAsync(cancellationToken),
            SnapshotId = state.SnapshotId,
            HasUncutSnapshot = state.UncutSnapshotId is not null,
            ScannedAt = state.ScannedAt,
            SeenAt = state.SeenAt,
            StartedAt = state.StartedAt,
            RestartPendingSince = state.RestartPendingSince,
            MissingSince = host.MissingSince,
            Analysis = analysis,
        };
    }
}
