using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Platform.Api;
using PathFleet.Storage;

namespace PathFleet.Audit.Drift;

internal sealed record Acknowledgement(string? Note = null);

internal sealed class Alarms(FleetDbContext db, ActivityLog activity, TimeProvider time)
{
    private const int LongestNote = 500;

    /// <summary>Newest first.</summary>
    public IQueryable<AlarmView> Rows(AlarmFilter filter) =>
        filter.Matching(db).AsNoTracking().OrderByDescending(alarm => alarm.Id).Select(alarm => AlarmView.Of(alarm, alarm.Host!.Name));

    public Task<ListReply<AlarmView>> ListAsync(AlarmFilter filter, Paging paging, CancellationToken cancellationToken) =>
        paging.ReadAsync(Rows(filter), cancellationToken);

    public Task<List<long>> IdsAsync(AlarmFilter filter, CancellationToken cancellationToken) =>
        filter.Matching(db).Select(alarm => alarm.Id).ToListAsync(cancellationToken);

    /// <summary>An alarm that is acknowledged already stays as it is.</summary>
    public Task<List<AlarmView>> AcknowledgeAsync(Actor actor, IReadOnlyList<long> ids, string? note, CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            note = string.IsNullOrWhiteSpace(note) ? null
                : note.Length <= LongestNote ? note.Trim().ToStorable()
                : throw Refusal.BadInput($"A note has at most {LongestNote} characters.");
            await db.LockAsync(nameof(Alarms), cancellationToken);
            long[] wanted = ids.Count > 0 ? [.. ids] : throw Refusal.BadInput("Choose at least one alarm.");
            var alarms = await db.Alarms.Include(alarm => alarm.Host).Where(alarm => EF.Parameter(wanted).Contains(alarm.Id)).ToListAsync(cancellationToken);
            if (wanted.Except(alarms.Select(alarm => alarm.Id)).ToList() is [var unknown, ..])
            {
                throw Refusal.NotFound($"There is no alarm {unknown}.");
            }

            foreach (var alarm in alarms.Where(alarm => alarm.AcknowledgedAt is null))
            {
                (alarm.AcknowledgedAt, alarm.AcknowledgedBy, alarm.Note) = (time.GetUtcNow(), actor.Name, note);
                activity.Record(actor, "alarm.acknowledged", alarm.Host!.Name, $"{alarm.Message} {note}".TrimEnd());
            }

            return alarms.ConvertAll(alarm => AlarmView.Of(alarm, alarm.Host!.Name));
        },
        cancellationToken);
}
