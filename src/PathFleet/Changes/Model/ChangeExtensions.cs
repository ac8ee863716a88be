using Microsoft.EntityFrameworkCore;
using PathFleet.Core.Fixes;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Model;

internal static class ChangeExtensions
{
    public static EditTarget Target(this Change change) => new(change.Scope, change.Sid) { Variable = change.Variable };

    /// <summary>A plan that was stored without an order goes by name, as it was approved.</summary>
    public static Rollout ReadRollout(this Change change)
    {
        var stored = StoredJson.Read<Rollout>(change.Rollout);
        return stored with { Order = stored.Order ?? RolloutOrder.Name };
    }

    public static IReadOnlyList<LeftOutFindings> ReadLeftOut(this Change change) =>
        change.LeftOut is null ? [] : StoredJson.Read<IReadOnlyList<LeftOutFindings>>(change.LeftOut);

    public static IReadOnlyList<Fix> ReadFixes(this Change change) => StoredJson.Read<IReadOnlyList<Fix>>(change.Fixes);

    /// <summary>Everyone who counts as its author for the second-person rule.</summary>
    public static IEnumerable<long> Authors(this Change change) =>
        change.AuthorId is { } author ? [author, .. change.AuthorMakerIds ?? []] : [];

    public static bool MayCatchUp(this Change change, DateTimeOffset now) =>
        change is { IsCatchingUp: true, IsWithdrawn: false, State: ChangeState.Applied or ChangeState.Applying } && change.ExpiresAt > now;

    public static bool AwaitsNewApproval(this Change change) => change is { State: ChangeState.Halted, IsApprovalVoid: true, IsWithdrawn: false };

    /// <summary>Its state, allowing for an expiry that has not been recorded yet.</summary>
    public static ChangeState StateAt(this Change change, DateTimeOffset now) =>
        change.State is ChangeState.Planned or ChangeState.Approved && change.ExpiresAt <= now ? ChangeState.Expired : change.State;

    /// <summary>The first moment from <paramref name="now"/> on at which its start time, pause and window all let a host be started.</summary>
    public static DateTimeOffset NextStart(this Change change, DateTimeOffset now) =>
        change.ReadRollout().FirstOpening(change.NotBefore > now ? change.NotBefore.Value : now);

    public static async Task<Change> GetAsync(this IQueryable<Change> changes, long id, CancellationToken cancellationToken) =>
        await changes.SingleOrDefaultAsync(change => change.Id == id, cancellationToken) ?? throw Refusal.NotFound($"There is no change {id}.");

    public static IQueryable<ChangeHost> HostsOf(this FleetDbContext db, long changeId) => db.ChangeHosts.Where(row => row.ChangeId == changeId);

    public static async Task<IReadOnlyDictionary<string, int>> CountByStateAsync(this IQueryable<ChangeHost> rows, CancellationToken cancellationToken) =>
        ToCounts((await rows.GroupBy(row => row.State).Select(group => new { group.Key, Count = group.Count() }).ToListAsync(cancellationToken))
            .Select(group => (group.Key, group.Count)));

    /// <summary>Every state has a count, by its name in the API.</summary>
    public static IReadOnlyDictionary<string, int> ToCounts(this IEnumerable<(ChangeHostState State, int Count)> counts)
    {
        var byState = counts.ToLookup(item => item.State, item => item.Count);
        return Enum.GetValues<ChangeHostState>().ToDictionary(state => state.ToKebab(), state => byState[state].Sum());
    }

    /// <summary>As in "3 applied, 1 conflict".</summary>
    public static string Summary(this IReadOnlyDictionary<string, int> counts) =>
        string.Join(", ", counts.Where(count => count.Value > 0).Select(count => $"{count.Value:N0} {count.Key}"));

    /// <summary>The rows with these names, or all of them when none are given. An empty list or an unknown name is refused, so that a slip never widens a request.</summary>
    public static async Task<IQueryable<ChangeHost>> NamedAsync(this IQueryable<ChangeHost> rows, IReadOnlyList<string>? hosts, CancellationToken cancellationToken)
    {
        if (hosts is null)
        {
            return rows;
        }

        var names = hosts.Select(name => ItemName.Key(name ?? "")).Distinct().ToArray();
        var named = rows.Where(row => EF.Parameter(names).Contains(row.Name));
        return names.Length == 0 ? throw Refusal.BadInput("hosts is empty. Name some, or leave the field out for all.")
            : names.Except(await named.Select(row => row.Name).ToListAsync(cancellationToken)).FirstOrDefault() is { } unknown
                ? throw Refusal.BadInput($"'{unknown}' is not a host of this change.")
                : named;
    }
}
