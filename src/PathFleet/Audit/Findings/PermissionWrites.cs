using Microsoft.EntityFrameworkCore;
using PathFleet.Core.Fixes;
using PathFleet.Core.Rules;
using PathFleet.Storage;
using PathFleet.Storage.Changes;
using PathFleet.Storage.History;

namespace PathFleet.Audit.Findings;

/// <summary>
/// Finds the change that closed or opened a writable folder. The reading that follows a write can fail, and the next scan
/// must then not put PathFleet's own work down to drift.
/// </summary>
internal sealed class PermissionWrites(FleetDbContext db)
{
    public async Task AttributeAsync(
        List<AuditedHost> hosts, List<FindingSpan> opened, List<FindingSpan> edited, CancellationToken cancellationToken)
    {
        var subjects = hosts.Where(host => host.HasChanged && host.Subject.State.SeenAt is not null)
            .ToDictionary(host => host.Subject.State.HostId, host => host.Subject);
        var spans = opened.Concat(edited.Where(span => span.Ending == FindingEnding.Fixed))
            .Where(span => span.Rule == RuleIds.WritableFolder && subjects.ContainsKey(span.HostId))
            .ToList();
        if (spans.Select(span => span.HostId).Distinct().ToArray() is not [_, ..] ids)
        {
            return;
        }

        var rows = await db.ChangeHosts.Where(
            row => row.Change!.Scope == EditScope.FolderPermissions && EF.Parameter(ids).Contains(row.HostId))
            .Select(row => new { row.HostId, row.ChangeId, row.WrittenAt, row.Work, row.State, row.Change!.Origin })
            .ToListAsync(cancellationToken);
        var writes = rows.OrderBy(row => row.WrittenAt).ToLookup(row => row.HostId);
        foreach (var span in spans)
        {
            // The row of a write that is being recorded now does not show it yet.
            var subject = subjects[span.HostId];
            var write = writes[span.HostId].LastOrDefault(
                row => subject.ChangeId is { } id ? row.ChangeId == id : row.WrittenAt > subject.State.SeenAt);
            if (write is null)
            {
                continue;
            }

            var isRollback = subject.ChangeId is null ? write.State == ChangeHostState.RolledBack : write.Work == HostWork.Rollback;
            var opens = isRollback != (write.Origin == ChangeOrigin.Undo);
            if (span.ClosedAt is null)
            {
                span.OpenedByChangeId = opens ? write.ChangeId : null;
            }
            else
            {
                span.ChangeId = opens ? null : write.ChangeId;
            }
        }
    }
}
