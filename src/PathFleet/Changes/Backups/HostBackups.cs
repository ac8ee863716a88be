using Microsoft.EntityFrameworkCore;
using PathFleet.Changes.Model;
using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;
using PathFleet.Inventory.Hosts;
using PathFleet.Inventory.Visiting;
using PathFleet.Platform.Api;
using PathFleet.Remote;
using PathFleet.Remote.Writing;
using PathFleet.Storage;

namespace PathFleet.Changes.Backups;

/// <param name="Raw">Null when it <paramref name="WasAbsent"/>, when the transport cannot read it unexpanded, and for permissions.</param>
/// <param name="WasAbsent">It records that there was no value at all.</param>
/// <param name="ChangeId">The change that made it; null for one that a script or another install made.</param>
internal sealed record BackupView(string Name, string? Raw, string Type, bool WasAbsent, long? ChangeId);

/// <summary>The backups that a host holds now, whoever made them.</summary>
internal sealed class HostBackups(FleetDbContext db, HostSelector selector, HostVisits visits, ChangeSettings settings)
{
    /// <summary>Highest number first.</summary>
    public async Task<IReadOnlyList<BackupView>> ListAsync(string name, EditTarget target, CancellationToken cancellationToken)
    {
        if (target is { Scope: not EditScope.UserPath, Sid: not null })
        {
            throw Refusal.BadInput("The scope user-path, and no other, takes a sid such as S-1-5-21-1-2-3-1001.");
        }

        if (FixValidation.FaultOf(target) is { } fault)
        {
            throw Refusal.BadInput(fault);
        }

        var host = await selector.GetAsync(name, cancellationToken);
        var made = await db.ChangeHosts.Where(row => row.HostId == host.Id && row.Backup != null && row.Change!.Scope == target.Scope && row.Change.Sid == target.Sid)
            .OrderBy(row => row.ChangeId).Select(row => new { row.ChangeId, row.Backup, row.RollbackBackup }).ToListAsync(cancellationToken);
        var visit = visits.BeginRun().Visit(host, settings.Deadline());
        try
        {
            var backups = await visit.RunAsync((session, deadline) => new BackupKey(session, target).ListAsync(deadline), cancellationToken);
            return [.. backups.Select(backup => new BackupView(
                backup.Name,
                target.Scope == EditScope.FolderPermissions ? null : backup.Value?.Text,
                new StoredValue(backup.Type, []).TypeName,
                backup.WasAbsent,
                made.FindLast(row => row.Backup == backup.Name || row.RollbackBackup == backup.Name)?.ChangeId))];
        }
        catch (HostException failure)
        {
            throw Refusal.HostFailed(failure.MessageWithRemedy);
        }
    }
}
