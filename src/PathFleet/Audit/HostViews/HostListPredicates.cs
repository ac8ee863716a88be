using System.Linq.Expressions;
using PathFleet.Audit.Queries;
using PathFleet.Core.Rules;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Hosts;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.HostViews;

internal sealed class HostRow
{
    public required FleetHost Host { get; init; }

    /// <summary>Null for a host that was never scanned.</summary>
    public HostState? State { get; init; }
}

/// <summary>A <see cref="HostFilter"/> as conditions for the database.</summary>
internal static class HostListPredicates
{
    private enum Grade
    {
        Error,
        Warning,
        Info,
        Clean,
    }

    public static IEnumerable<Expression<Func<HostRow, bool>>> Of(HostFilter filter, FleetDbContext db) => new Expression<Func<HostRow, bool>>?[]
    {
        Given(filter.Q) is { } part ? row => row.Host.Name.Contains(part) || row.Host.Address!.Contains(part) : null,
        Given(filter.Tag) is { } tag ? row => row.Host.Tags.Any(held => held.Tag == tag) : null,
        Given(filter.Rule) is { } rule && MarkerOf(rule) is var marker ? row => row.State!.RuleCounts.Contains(marker) : null,
        EnumNames.ParseOptional<ReportKind>(filter.Report, "report") is { } report
            ? row => db.Findings.Any(finding => finding.AuditId == row.State!.AuditId && finding.Report == report && finding.WaiverId == null)
            : null,
        Of(EnumNames.ParseOptional<HostStatus>(filter.Status, "status")),
        Of(EnumNames.ParseOptional<Grade>(filter.Severity, "severity"), db.AlarmedHostIds()),
        Of(EnumNames.ParseOptional<HostStanding>(filter.Standing, "standing"), db.AlarmedHostIds()),
        Given(filter.ErrorKind) is { } kind ? row => row.State!.ErrorKind == kind : null,
        filter.Stale is { } stale ? row => (row.State != null && row.State.IsStale) == stale : null,
        filter.RestartPending is { } pending ? row => row.State!.RestartPendingSince != null == pending : null,
        filter.Alarmed is { } alarmed && db.AlarmedHostIds() is var ids ? row => ids.Contains(row.Host.Id) == alarmed : null,
        filter.MinLength is { } least ? row => row.State!.ExpandedLength >= least : null,
        filter.MaxLength is { } most ? row => row.State!.ExpandedLength <= most : null,
        Given(filter.PathHash) is { } hash ? row => row.State!.PathHash == hash : null,
    }.OfType<Expression<Func<HostRow, bool>>>();

    private static string? Given(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim().ToLowerInvariant().ToStorable();

    private static string MarkerOf(string rule) => RuleCatalog.Find(rule) is null
        ? throw Refusal.BadInput($"'{rule}' is not a rule. Use one of: {string.Join(", ", RuleCatalog.All.Select(known => known.Id))}.")
        : RuleCounts.Marker(rule);

    private static Expression<Func<HostRow, bool>>? Of(HostStatus? status) => status switch
    {
        null => null,
        HostStatus.New => row => row.State == null || row.State.Status == HostStatus.New,
        _ => row => row.State!.Status == status,
    };

    private static Expression<Func<HostRow, bool>>? Of(Grade? grade, IQueryable<long> alarmed) => grade switch
    {
        Grade.Error => row => row.State!.Errors > 0,
        Grade.Warning => row => row.State!.Warnings > 0,
        Grade.Info => row => row.State!.Infos > 0,
        Grade.Clean => Of(HostStanding.Clean, alarmed),
        _ => null,
    };

    private static Expression<Func<HostRow, bool>>? Of(HostStanding? standing, IQueryable<long> alarmed) => standing switch
    {
        null => null,
        HostStanding.Alarmed => row => alarmed.Contains(row.Host.Id),
        HostStanding.Unknown => row =>
            (row.State == null || row.State.Status != HostStatus.Ok || row.State.IsStale) && !alarmed.Contains(row.Host.Id),
        _ => row => row.State!.Status == HostStatus.Ok && !row.State.IsStale && !alarmed.Contains(row.Host.Id)
            && (row.State.Errors > 0) == (standing == HostStanding.Errors)
            && (row.State.Errors > 0 || (row.State.Warnings > 0) == (standing == HostStanding.Warnings)),
    };
}
