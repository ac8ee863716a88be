using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Audit.Queries;
using PathFleet.Inventory.Hosts;
using PathFleet.Platform.Api;
using PathFleet.Platform.Jobs;
using PathFleet.Storage;
using PathFleet.Storage.Policies;

namespace PathFleet.Audit.Policies;

/// <summary>Grants and ends waivers. As a worker, it ends those that have expired.</summary>
internal sealed class Waivers(FleetDbContext db, PolicyWrites writes, HostSelector selector, ActivityLog activity, TimeProvider time) : IWorker
{
    private const int LongestOwner = 200;
    private const int LongestReason = 2000;

    /// <summary>Those in force, the next to expire first; or those that have ended, the latest first.</summary>
    /// <param name="host">Only those that hold on this host.</param>
    public async Task<ListReply<WaiverSummary>> ListAsync(bool ended, string? host, Paging paging, CancellationToken cancellationToken)
    {
        var name = ItemName.Key(host ?? "");
        var holding = name.Length == 0 ? db.Waivers : db.Waivers.Where(waiver =>
            waiver.Host == name || (waiver.Host == null && (waiver.Tag == null || db.HostTags.Any(tag => tag.Tag == waiver.Tag && tag.Host!.Name == name))));
        var waivers = ended
            ? holding.Where(waiver => waiver.EndedAt != null).OrderByDescending(waiver => waiver.EndedAt)
            : holding.Where(waiver => waiver.EndedAt == null).OrderBy(waiver => waiver.ExpiresAt);
        var page = await paging.ReadAsync(waivers.ThenBy(waiver => waiver.Id).AsNoTracking(), cancellationToken);
        var covered = await (
            from finding in db.Findings
            where finding.WaiverId != null
            join audit in db.ReadHosts().Audits() on finding.AuditId equals audit.Id
            group audit.Hosts by finding.WaiverId into waiver
            select new { Id = waiver.Key!.Value, Findings = waiver.Sum() }).ToDictionaryAsync(waiver => waiver.Id, waiver => waiver.Findings, cancellationToken);
        return new([.. page.Items.Select(waiver => WaiverSummary.Of(waiver) with { Findings = covered.GetValueOrDefault(waiver.Id) })], page.Total);
    }

    public async Task<WaiverSummary> GrantAsync(Actor actor, WaiverRequest request, CancellationToken cancellationToken)
    {
        var (host, tag, now) = (request.Host?.Trim(), request.Tag?.Trim(), time.GetUtcNow());
        if (host is "" || tag is "" || request.Subject is "" || (host is not null && tag is not null))
        {
            throw Refusal.BadInput("Give a host or a tag, not both. Leave out host, tag and subject rather than leaving them blank.");
        }

        var waiver = new Waiver
        {
            Rule = ReportNames.Rule(request.Rule).Id,
            Subject = request.Subject.ToStorable(),
            Host = host is null ? null : await (await selector.SelectAsync(new HostSelection([host]), cancellationToken)).Select(known => known.Name).SingleAsync(cancellationToken),
            Tag = tag is null ? null : HostInventory.CheckTags([tag])[0],
            Owner = Check(request.Owner, "an owner", LongestOwner),
            Reason = Check(request.Reason, "a reason", LongestReason),
            ExpiresAt = request.ExpiresAt > now ? request.ExpiresAt.ToUniversalTime() : throw Refusal.BadInput("A waiver's expiry must be in the future."),
            CreatedAt = now,
            CreatedBy = actor.Name,
        };
        await writes.WriteAsync(
            async () =>
            {
                db.Waivers.Add(waiver);
                await db.SaveChangesAsync(cancellationToken);
                Record(actor, "waiver.granted", waiver);
            },
            cancellationToken);
        return WaiverSummary.Of(waiver);
    }

    public Task RevokeAsync(Actor actor, long id, CancellationToken cancellationToken) => writes.WriteAsync(
        async () =>
        {
            var waiver = await db.Waivers.SingleOrDefaultAsync(waiver => waiver.Id == id, cancellationToken) ?? throw Refusal.NotFound($"There is no waiver {id}.");
            (waiver.EndedAt, waiver.RevokedBy) = waiver.EndedAt is null ? (time.GetUtcNow(), actor.Name) : throw Refusal.Conflict($"Waiver {id} has already ended.");
            Record(actor, "waiver.revoked", waiver);
        },
        cancellationToken);

    public async Task WorkAsync(CancellationToken stopping)
    {
        var now = time.GetUtcNow();
        var due = db.Waivers.Where(waiver => waiver.EndedAt == null && waiver.ExpiresAt <= now);
        if (await due.AnyAsync(stopping))
        {
            await writes.WriteAsync(async () => (await due.ToListAsync(stopping)).ForEach(Expire), stopping);
        }
    }

    private static string Check(string text, string what, int longest) => text.Trim() is { Length: > 0 } trimmed && trimmed.Length <= longest
        ? trimmed.ToStorable()
        : throw Refusal.BadInput($"A waiver needs {what}, of up to {longest} characters.");

    private void Expire(Waiver waiver)
    {
        waiver.EndedAt = waiver.ExpiresAt;
        Record(Actor.Service, "waiver.expired", waiver);
    }

    private void Record(Actor actor, string action, Waiver waiver)
    {
        var where = waiver.Host ?? (waiver.Tag is null ? "every host" : $"hosts tagged {waiver.Tag}");
        var what = waiver.Subject is null ? waiver.Rule : $"{waiver.Rule} of {waiver.Subject}";
        activity.Record(actor, action, $"{waiver.Id}", $"{what} on {where}, until {waiver.ExpiresAt:u}, owned by {waiver.Owner}: {waiver.Reason}");
    }
}
