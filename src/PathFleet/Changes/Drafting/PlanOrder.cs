using Microsoft.EntityFrameworkCore;
using PathFleet.Changes.Model;
using PathFleet.Changes.Summary;
using PathFleet.Core.Waves;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Drafting;

/// <summary>Fixes the order in which a plan's hosts are written. Tags that are edited later do not move it.</summary>
internal sealed class PlanOrder(FleetDbContext db)
{
    public async Task FixAsync(Change change, PlanSummary summary, CancellationToken cancellationToken)
    {
        var rollout = change.ReadRollout();
        if (rollout.Order != RolloutOrder.Spread)
        {
            return;
        }

        var toWrite = db.HostsOf(change.Id).Where(row => row.State == ChangeHostState.Pending);
        var rows = await toWrite.Select(row => new { row.Id, row.Name, row.Group }).ToDictionaryAsync(row => row.Name, cancellationToken);
        var tags = await toWrite.TagsByRowAsync(cancellationToken);
        var urgency = summary.Urgency();
        var hosts = rows.Values.Select(row => new WaveHost(row.Name, row.Group!, urgency.GetValueOrDefault(row.Group!), [.. tags[row.Id]])).ToList();
        var order = SpreadOrder.Of(hosts, wave => rollout.SizeOf(wave, hosts.Count));
        await db.PlaceInOrderAsync(order.Select(host => rows[host.Name].Id), cancellationToken);
    }
}
