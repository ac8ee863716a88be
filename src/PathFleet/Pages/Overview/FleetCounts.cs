using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.HostViews;
using PathFleet.Audit.Queries;
using PathFleet.Core.Rules;
using PathFleet.Pages.Shared.Formatting;
using PathFleet.Storage;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Pages.Overview;

/// <summary>The overview's numbers. Each counts the hosts that one filter of the host list shows.</summary>
internal sealed record FleetCounts
{
    public int Hosts { get; private init; }

    public int Ok { get; private init; }

    public int Failed { get; private init; }

    public int New => Hosts - Ok - Failed;

    /// <summary>These three, <see cref="Alarmed"/> and <see cref="Unknown"/> are the <see cref="HostStanding"/>s, and add up.</summary>
    public int WithErrors { get; private init; }

    public int WithWarnings { get; private init; }

    public int Clean { get; private init; }

    public int Unknown => Hosts - Alarmed - WithErrors - WithWarnings - Clean;

    /// <summary>Findings, not hosts.</summary>
    public (int Errors, int Warnings) Findings { get; private init; }

    public int RestartPending { get; private init; }

    public int Alarmed { get; private init; }

    /// <summary>The commonest first.</summary>
    public IReadOnlyList<(string Kind, int Hosts)> Failures { get; private init; } = [];

    /// <inheritdoc cref="Failures"/>
    public IReadOnlyList<(RuleInfo Rule, int Hosts)> Rules { get; private init; } = [];

    /// <summary>One for each of <see cref="LengthScale.Bands"/>.</summary>
    public IReadOnlyList<int> ByLength { get; private init; } = [];

    public int With(string rule) => Rules.FirstOrDefault(found => found.Rule.Id == rule).Hosts;

    /// <remarks>No query sorts the fleet: each is one pass over the states, or over their index.</remarks>
    /// <param name="standings">From <see cref="StandingsAsync"/>, which takes as long as the rest together.</param>
    public static async Task<FleetCounts> ReadAsync(FleetDbContext db, Task<FleetCounts> standings, CancellationToken cancellationToken)
    {
        var states = ActiveStates(db);
        var failures = await states.Where(state => state.ErrorKind != null)
            .GroupBy(state => state.ErrorKind!, (kind, same) => new { Kind = kind, Hosts = same.Count() })
            .ToListAsync(cancellationToken);

        // Hosts that share their findings agree in these columns, so one speaks for all.
        var alike = await db.ReadHosts()
            .GroupBy(state => state.AuditId)
            .Select(same => new { First = same.Min(state => state.HostId), Hosts = same.Count() })
            .Join(db.HostStates, same => same.First, state => state.HostId, (same, state) =>
                new { same.Hosts, state.RuleCounts, state.Errors, state.Warnings })
            .ToListAsync(cancellationToken);
        var lengths = await states.GroupBy(state => state.ExpandedLength, (length, same) => new { Length = length, Hosts = same.Count() })
            .ToListAsync(cancellationToken);
        var byRule = alike.SelectMany(kind => RuleCounts.Read(kind.RuleCounts), (kind, found) => (found.Rule, kind.Hosts))
            .ToLookup(found => found.Rule, found => found.Hosts);
        var rules = RuleCatalog.All.Select(rule => (rule, Hosts: byRule[rule.Id].Sum())).Where(found => found.Hosts > 0);
        var hosts = await db.ActiveHosts.CountAsync(cancellationToken);
        return await standings with
        {
            Hosts = hosts,
            Findings = (alike.Sum(kind => kind.Hosts * kind.Errors), alike.Sum(kind => kind.Hosts * kind.Warnings)),
            Failures = [.. failures.Select(failure => (failure.Kind, failure.Hosts)).OrderByDescending(failure => failure.Hosts)],
            Rules = [.. rules.OrderByDescending(found => found.Hosts)],
            ByLength = [.. LengthScale.Bands.Select(band => HostsBetween(band.From, band.To))],
        };

        int HostsBetween(int least, int? most) =>
            lengths.Where(kind => kind.Length >= least && !(kind.Length > most)).Sum(kind => kind.Hosts);
    }

    public static async Task<FleetCounts> StandingsAsync(FleetDbContext db, CancellationToken cancellationToken)
    {
        var alarmed = db.AlarmedHostIds();
        var counts = await ActiveStates(db)
            .Select(state => new
            {
                State = state,
                IsAlarmed = alarmed.Contains(state.HostId),
                IsKnown = state.Status == HostStatus.Ok && !state.IsStale,
            })
            .GroupBy(_ => 1, (_, rows) => new FleetCounts
            {
                Ok = rows.Count(row => row.State.Status == HostStatus.Ok),
                Failed = rows.Count(row => row.State.Status == HostStatus.Failed),
                Alarmed = rows.Count(row => row.IsAlarmed),
                WithErrors = rows.Count(row => row.State.Errors > 0 && row.IsKnown && !row.IsAlarmed),
                WithWarnings = rows.Count(row => row.State.Errors == 0 && row.State.Warnings > 0 && row.IsKnown && !row.IsAlarmed),
                Clean = rows.Count(row => row.State.Errors == 0 && row.State.Warnings == 0 && row.IsKnown && !row.IsAlarmed),
                RestartPending = rows.Count(row => row.State.RestartPendingSince != null),
            })
            .ToListAsync(cancellationToken);
        return counts.SingleOrDefault() ?? new FleetCounts();
    }

    private static IQueryable<HostState> ActiveStates(FleetDbContext db)
    {
        var removed = db.Hosts.Where(host => host.RemovedAt != null).Select(host => host.Id);
        return db.HostStates.Where(state => !removed.Contains(state.HostId));
    }
}
