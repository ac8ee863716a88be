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

    public static async Task<FleetCounts> ReadAsync(FleetDbContext db, CancellationToken cancellationToken)
    {
        var states = db.HostStates.Where(state => state.Host!.RemovedAt == null);
        var alarmed = db.AlarmedHostIds();
        var kinds = await states
            .GroupBy(state => new
            {
                state.Status,
                state.ErrorKind,
                state.RuleCounts,
                state.Errors,
                state.Warnings,
                state.IsStale,
                IsAlarmed = alarmed.Contains(state.HostId),
            })
            .Select(group => new { group.Key, Hosts = group.Count(), Waiting = group.Count(state => state.RestartPendingSince != null) })
            .ToListAsync(cancellationToken);
        var known = kinds.FindAll(kind => kind.Key is { Status: HostStatus.Ok, IsStale: false, IsAlarmed: false });
        var lengths = await states.GroupBy(state => state.ExpandedLength).Select(group => new { Length = group.Key, Hosts = group.Count() }).ToListAsync(cancellationToken);
        var byRule = kinds.SelectMany(kind => RuleCounts.Read(kind.Key.RuleCounts), (kind, found) => (found.Rule, kind.Hosts)).ToLookup(found => found.Rule, found => found.Hosts);
        return new FleetCounts
        {
            Hosts = await db.ActiveHosts.CountAsync(cancellationToken),
            Ok = kinds.Where(kind => kind.Key.Status == HostStatus.Ok).Sum(kind => kind.Hosts),
            Failed = kinds.Where(kind => kind.Key.Status == HostStatus.Failed).Sum(kind => kind.Hosts),
            WithErrors = known.Where(kind => kind.Key.Errors > 0).Sum(kind => kind.Hosts),
            WithWarnings = known.Where(kind => kind.Key is { Errors: 0, Warnings: > 0 }).Sum(kind => kind.Hosts),
            Clean = known.Where(kind => kind.Key is { Errors: 0, Warnings: 0 }).Sum(kind => kind.Hosts),
            Findings = (kinds.Sum(kind => kind.Hosts * kind.Key.Errors), kinds.Sum(kind => kind.Hosts * kind.Key.Warnings)),
            RestartPending = kinds.Sum(kind => kind.Waiting),
            Alarmed = kinds.Where(kind => kind.Key.IsAlarmed).Sum(kind => kind.Hosts),
            Failures = [.. kinds.Where(kind => kind.Key.ErrorKind is not null).GroupBy(kind => kind.Key.ErrorKind!, (error, same) => (error, Hosts: same.Sum(kind => kind.Hosts))).OrderByDescending(failure => failure.Hosts)],
            Rules = [.. RuleCatalog.All.Select(rule => (rule, Hosts: byRule[rule.Id].Sum())).Where(found => found.Hosts > 0).OrderByDescending(found => found.Hosts)],
            ByLength = [.. LengthScale.Bands.Select(band => lengths.Where(row => row.Length >= band.From && !(row.Length > band.To)).Sum(row => row.Hosts))],
        };
    }
}
