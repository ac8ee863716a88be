using System.Globalization;
using Microsoft.EntityFrameworkCore;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.FleetViews;

/// <summary>Hosts that have been read, and at the same index the observation of each.</summary>
internal sealed record ObservedHosts(List<long> HostIds, List<long> ObservationIds)
{
    /// <remarks>The database joins the ids into one text, since fetching 100,000 rows takes three times as long as finding them.</remarks>
    public static async Task<ObservedHosts> ReadAsync(IQueryable<HostState> states, CancellationToken cancellationToken)
    {
        var joined = await states
            .GroupBy(_ => 1, (_, all) => new { Count = all.Count(), Pairs = string.Join(",", all.Select(state => state.HostId + ":" + state.ObservationId!.Value)) })
            .ToListAsync(cancellationToken);
        return joined is [var only] ? Parse(only.Pairs, only.Count) : new([], []);
    }

    private static ObservedHosts Parse(ReadOnlySpan<char> pairs, int count)
    {
        var hosts = new ObservedHosts(new(count), new(count));
        foreach (var range in pairs.Split(','))
        {
            var pair = pairs[range];
            var colon = pair.IndexOf(':');
            hosts.HostIds.Add(long.Parse(pair[..colon], CultureInfo.InvariantCulture));
            hosts.ObservationIds.Add(long.Parse(pair[(colon + 1)..], CultureInfo.InvariantCulture));
        }

        return hosts;
    }
}
