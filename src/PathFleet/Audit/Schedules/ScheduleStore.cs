using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Audit.Scans;
using PathFleet.Inventory.Hosts;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Scans;

namespace PathFleet.Audit.Schedules;

internal sealed class ScheduleStore(FleetDbContext db, HostSelector selector, ScheduleTriggers triggers, ActivityLog activity, TimeProvider time)
{
    public const string Lock = "schedules";
    public const string Deleted = "schedule.deleted";

    public async Task<List<ScheduleView>> ListAsync(CancellationToken cancellationToken) =>
        (await db.ScanSchedules.AsNoTracking().OrderBy(row => row.Name).ToListAsync(cancellationToken)).ConvertAll(row => ScheduleView.Of(row, time.GetUtcNow()));

    public async Task<ScheduleView> GetAsync(string name, CancellationToken cancellationToken) => ScheduleView.Of(await FindAsync(name, cancellationToken), time.GetUtcNow());

    /// <param name="replacing">The name of the schedule to overwrite; null to add one.</param>
    public async Task<ScheduleView> SaveAsync(Actor actor, string? replacing, ScheduleRequest request, CancellationToken cancellationToken)
    {
        var (name, zone, now) = (ItemName.Check(request.Name, "schedule"), string.IsNullOrWhiteSpace(request.TimeZone) ? TimeZoneInfo.Local.Id : request.TimeZone.Trim(), time.GetUtcNow());
        _ = ScheduleTimes.Parse(request.Cron, zone).GetNextValidTimeAfter(now) ?? throw Refusal.BadInput($"'{request.Cron}' names no time in the future.");

        // All hosts may be scheduled before there is one.
        if (request is not { All: true, Hosts: null or [], Tags: null or [] })
        {
            await selector.SelectAsync(new HostSelection(request.Hosts, request.Tags, request.All), cancellationToken);
        }

        return await EditAsync(async () =>
        {
            var old = replacing is null ? null : await FindAsync(replacing, cancellationToken);
            if (old?.Name != name && await db.ScanSchedules.AnyAsync(other => other.Name == name, cancellationToken))
            {
                throw Refusal.Conflict($"There is already a schedule named '{name}'.");
            }

            var row = old ?? db.ScanSchedules.Add(new ScanSchedule { Name = name, Cron = "", TimeZone = "" }).Entity;
            (row.Name, row.Cron, row.TimeZone, row.Enabled) = (name, request.Cron.Trim(), zone, request.Enabled);
            (row.Hosts, row.Tags) = (Keys(request.Hosts), Keys(request.Tags));
            var detail = $"{row.Cron} in {zone}; {ScanControl.Describe(ScheduleView.SelectionOf(row))}{(row.Enabled ? "" : "; disabled")}";
            activity.Record(actor, old is null ? "schedule.created" : "schedule.edited", name, detail);
            return row;
        }, cancellationToken);

        static List<string> Keys(IReadOnlyList<string>? names) => [.. (names ?? []).Select(ItemName.Key).Distinct()];
    }

    public Task<ScheduleView> EnableAsync(Actor actor, string name, bool enabled, CancellationToken cancellationToken) => EditAsync(async () =>
    {
        var row = await FindAsync(name, cancellationToken);
        row.Enabled = enabled;
        activity.Record(actor, enabled ? "schedule.enabled" : "schedule.disabled", row.Name);
        return row;
    }, cancellationToken);

    public Task DeleteAsync(Actor actor, string name, CancellationToken cancellationToken) => EditAsync(async () =>
    {
        var row = db.ScanSchedules.Remove(await FindAsync(name, cancellationToken)).Entity;
        row.Enabled = false;
        activity.Record(actor, Deleted, row.Name);
        return row;
    }, cancellationToken);

    private async Task<ScheduleView> EditAsync(Func<Task<ScanSchedule>> edit, CancellationToken cancellationToken)
    {
        var saved = await db.WriteAsync(
            async () =>
            {
                await db.LockAsync(Lock, cancellationToken);
                var row = await edit();
                row.HandledUntil = time.GetUtcNow();
                return row;
            },
            cancellationToken);
        await triggers.SetAsync(saved, CancellationToken.None);
        return ScheduleView.Of(saved, time.GetUtcNow());
    }

    private async Task<ScanSchedule> FindAsync(string name, CancellationToken cancellationToken)
    {
        var key = ItemName.Key(name);
        return await db.ScanSchedules.SingleOrDefaultAsync(row => row.Name == key, cancellationToken) ?? throw Refusal.NotFound($"There is no schedule named '{key}'.");
    }
}
