using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Roles;
using PathFleet.Audit.Drift;
using PathFleet.Changes.Model;
using PathFleet.Core.Fixes;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Access;
using PathFleet.Storage.Changes;
using PathFleet.Storage.History;

namespace PathFleet.Changes.Drafting;

/// <param name="Alarms">Their ids.</param>
internal sealed record AlarmsRequest(IReadOnlyList<long> Alarms, string? Title = null, Rollout? Rollout = null);

/// <summary>Drafts one change in which each host takes back the damage of its own alarms.</summary>
internal sealed class AlarmDrafts(FleetDbContext db, AlarmDamages damages, ChangeDrafts drafts)
{
    private const int AlarmsAtOnce = 500;
    private const int FixesShown = 20;

    public async Task<ChangeReply> FromAlarmsAsync(Actor actor, AlarmsRequest request, CancellationToken cancellationToken)
    {
        actor.Require(Role.Operator);
        var alarms = await FindAsync([.. request.Alarms], cancellationToken);
        var repairs = new Dictionary<long, IReadOnlyList<Fix>>();
        foreach (var some in alarms.Chunk(AlarmsAtOnce))
        {
            var left = await damages.OfAsync(some, cancellationToken);
            foreach (var alarm in some.Where(alarm => left[alarm.Id].HowMended() is null))
            {
                repairs[alarm.Id] = Usable(left[alarm.Id].Repair(alarm.EarlierSnapshotId), alarm);
            }
        }

        var hosts = alarms.Where(alarm => repairs.ContainsKey(alarm.Id))
            .GroupBy(alarm => alarm.Host!, alarm => repairs[alarm.Id])
            .Select(host => (Host: host.Key, Fixes: host.SelectMany(fixes => fixes).Distinct().ToList()))
            .OrderBy(host => host.Host.Name, StringComparer.Ordinal)
            .ToList();
        if (hosts.Count == 0)
        {
            throw Refusal.Conflict("At their last scan, these hosts had nothing left to restore.");
        }

        var title = request.Title ?? (hosts.Count == 1 ? "Restore after an alarm" : $"Restore {hosts.Count:N0} hosts after alarms");
        var shown = hosts.Count == 1 ? hosts[0].Fixes : Summarise(hosts.SelectMany(host => host.Fixes));
        var rows = hosts.ConvertAll(host => new HostToPlan(host.Host.Id, host.Host.Name, StoredJson.Write(host.Fixes)));
        return await drafts.StartAsync(actor, new Outline(title, EditTarget.MachinePath, shown, request.Rollout), rows, cancellationToken);
    }

    /// <summary>An entry can be too damaged for a fix to name. The whole earlier value is then the way back.</summary>
    private static IReadOnlyList<Fix> Usable(IReadOnlyList<Fix> fixes, Alarm alarm) =>
        FixValidation.Errors(fixes, EditTarget.MachinePath).Count == 0
            ? fixes
            : [new(FixKinds.Restore) { Snapshot = alarm.EarlierSnapshotId }];

    // Each host has a snapshot of its own, and the dry run lists every edit.
    private static List<Fix> Summarise(IEnumerable<Fix> fixes) =>
        [.. fixes.Select(fix => fix.Snapshot is null ? fix : fix with { Snapshot = null, From = Fix.Earlier }).Distinct().Take(FixesShown)];

    /// <summary>Newest first, which is the order in which a host's accidents are taken back.</summary>
    private async Task<List<Alarm>> FindAsync(long[] ids, CancellationToken cancellationToken)
    {
        if (ids.Length == 0)
        {
            throw Refusal.BadInput("Choose at least one alarm.");
        }

        var alarms = await db.Alarms.AsNoTrackingWithIdentityResolution().Include(alarm => alarm.Host)
            .Where(alarm => EF.Parameter(ids).Contains(alarm.Id) && alarm.Host!.RemovedAt == null)
            .OrderByDescending(alarm => alarm.Id)
            .ToListAsync(cancellationToken);
        var unknown = ids.Except(alarms.Select(alarm => alarm.Id)).ToList();
        return unknown.Count == 0 ? alarms : throw Refusal.BadInput($"There is no alarm {unknown[0]}.");
    }
}
