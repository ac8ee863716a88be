using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Roles;
using PathFleet.Audit.Policies;
using PathFleet.Audit.Reports;
using PathFleet.Changes.Model;
using PathFleet.Core.Fixes;
using PathFleet.Core.Rules;
using PathFleet.Inventory.Hosts;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Access;
using PathFleet.Storage.Changes;
using PathFleet.Storage.Hosts;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Changes.Drafting;

/// <summary>Drafts the change that mends a finding, a report or a breach of policy.</summary>
internal sealed class RemedyDrafts(FleetDbContext db, HostSelector selector, PolicyStore policies, ChangeDrafts drafts)
{
    private const int FixesShown = 50;

    // What brings entries back or repairs them runs before what judges them, and length comes last.
    private static readonly string[] Order =
    [
        FixKinds.Restore, FixKinds.FixType, FixKinds.RepairEntries, FixKinds.Replace, FixKinds.Remove, FixKinds.Add, FixKinds.RestoreWindowsEntries,
        FixKinds.RemoveDuplicates, FixKinds.RemoveEmpty, FixKinds.RemoveInvalid, FixKinds.Reorder, FixKinds.Shorten,
    ];

    /// <summary>Each host gets only the fixes for its own findings. The reply and the change say which findings are left out.</summary>
    public async Task<FindingsReply> FromFindingsAsync(Actor actor, FindingsRequest request, CancellationToken cancellationToken)
    {
        actor.Require(Role.Operator);
        var topic = request.Rule is { } rule
            ? RuleCatalog.Find(rule)?.Title ?? throw Refusal.BadInput($"'{rule}' is not a rule.")
            : $"the {request.Report?.ToKebab() ?? throw Refusal.BadInput("Name a report or a rule.")} report";
        var selected = await selector.SelectAsync(new HostSelection(request.Hosts, request.Tags, request.All), cancellationToken);
        var leftOut = new FindingsLeftOut();
        await CountUnmendedAsync(selected, request, leftOut, cancellationToken);
        var remedies = await FindRemediesAsync(selected, request, leftOut, cancellationToken);

        // A change edits one value, and a report is about the machine PATH first.
        var targets = remedies.Select(found => found.Remedy.Target).Distinct().ToList();
        var target = targets.Contains(EditTarget.MachinePath) ? EditTarget.MachinePath : targets switch
        {
            [] => throw Refusal.BadInput(WhyNothing(leftOut.ToList())),
            [var only] => only,
            _ => throw Refusal.BadInput("These findings are about several users, and a change edits one user's PATH. Name the user's SID as the subject."),
        };
        foreach (var other in remedies.Where(found => found.Remedy.Target != target))
        {
            leftOut.Add(other.Rule, FindingsLeftOut.AnotherValue(other.Remedy.Target), other.Name);
        }

        var chosen = remedies.FindAll(found => found.Remedy.Target == target);
        var hosts = chosen.GroupBy(found => (found.HostId, found.Name), found => found.Remedy.Fix)
            .Select(host => new HostToPlan(host.Key.HostId, host.Key.Name, StoredJson.Write(InOrder(host))));
        var shown = Summarise(InOrder(chosen.Select(found => found.Remedy.Fix)));
        var subject = request.Subject is { Length: > 0 and <= 100 } text && !text.Any(char.IsControl) ? $" ({text})" : "";
        var outline = new Outline(request.Title ?? $"Fix: {topic}{subject}", target, shown, request.Rollout) { LeftOut = leftOut.ToList() };
        var reply = await drafts.StartAsync(actor, outline, [.. hosts], cancellationToken);
        return new FindingsReply(reply.Id, reply.State, outline.LeftOut);
    }

    public async Task<ChangeReply> FromPolicyAsync(Actor actor, PolicyDraftRequest request, CancellationToken cancellationToken)
    {
        actor.Require(Role.Operator);
        var policy = (await policies.GetAsync(cancellationToken)).Find(request.Policy) ?? throw Refusal.BadInput($"There is no policy named '{request.Policy}'.");
        var fixes = policy.Terms.Fixes() is [_, ..] some ? some : throw Refusal.BadInput($"The policy {policy.Name} requires, forbids and orders nothing.");
        var hosts = await selector.Matching(policy.Selection).Select(host => new HostToPlan(host.Id, host.Name, null, null)).ToListAsync(cancellationToken);
        return await drafts.StartAsync(actor, new Outline(request.Title ?? $"Policy: {policy.Name}", EditTarget.MachinePath, fixes, request.Rollout), hosts, cancellationToken);
    }

    // Across a fleet the dead entries run to hundreds, and the dry run lists them.
    private static List<Fix> Summarise(IReadOnlyList<Fix> fixes) =>
        [.. (fixes.Count(fix => fix.Only is not null) > 3 ? fixes.Select(fix => fix with { Only = null }).Distinct() : fixes).Take(FixesShown)];

    private static IReadOnlyList<Fix> InOrder(IEnumerable<Fix> fixes) => [.. fixes.Distinct().OrderBy(fix => Array.IndexOf(Order, fix.Kind))];

    private static string WhyNothing(List<LeftOutFindings> leftOut) => leftOut.Count == 0
        ? "These hosts had no such findings at their last scan."
        : $"None of these findings has a fix to draft. {string.Join(' ', leftOut.Select(findings => findings.Describe()))}";

    private IQueryable<StoredFinding> Findings(FindingsRequest request, bool waived) =>
        new ReportFilter(Rule: request.Rule, Severity: request.Severity, Subject: request.Subject, Waived: waived).Findings(db, request.Report)
            .Where(finding => request.Entry == null || finding.Entry == request.Entry)
            .Where(finding => request.Cause == null || finding.Cause == request.Cause);

    private async Task CountUnmendedAsync(IQueryable<FleetHost> hosts, FindingsRequest request, FindingsLeftOut leftOut, CancellationToken cancellationToken)
    {
        foreach (var waived in new[] { false, true })
        {
            var counts =
                from host in hosts
                join state in db.HostStates on host.Id equals state.HostId
                join finding in Findings(request, waived) on state.AuditId equals finding.AuditId
                where waived || finding.Fix == null
                group finding by new { finding.Rule, host.Name } into same
                select new { same.Key.Rule, same.Key.Name, Findings = same.Count() };
            foreach (var count in await counts.ToListAsync(cancellationToken))
            {
                leftOut.Add(count.Rule, waived ? FindingsLeftOut.Waived : FindingsLeftOut.NoFixFor(count.Rule), count.Name, count.Findings);
            }
        }
    }

    private async Task<List<HostRemedy>> FindRemediesAsync(
        IQueryable<FleetHost> hosts, FindingsRequest request, FindingsLeftOut leftOut, CancellationToken cancellationToken)
    {
        var found = await (
            from host in hosts
            join state in db.HostStates on host.Id equals state.HostId
            join finding in Findings(request, waived: false) on state.AuditId equals finding.AuditId
            where finding.Fix != null
            orderby finding.Id
            let earlier = state.CutEntry == null ? state.EarlierSnapshotId : state.UncutSnapshotId
            select new { host.Id, host.Name, EarlierSnapshotId = earlier, finding.Rule, finding.Severity, finding.Entry, finding.Fix, finding.Subject })
            .ToListAsync(cancellationToken);
        var hostTags = await hosts.SelectMany(host => host.Tags).Select(tag => new { tag.HostId, tag.Tag }).ToListAsync(cancellationToken);
        var tags = hostTags.ToLookup(tag => tag.HostId, tag => tag.Tag);
        var book = await policies.GetAsync(cancellationToken);
        var remedies = new List<HostRemedy>();
        foreach (var row in found)
        {
            var remedy = Remedy.For(new Finding(row.Rule, row.Severity, row.Entry, "", row.Fix) { Subject = row.Subject }, book.For(tags[row.Id]))!;
            var fix = remedy.Fix.Kind == FixKinds.Restore ? remedy.Fix with { Snapshot = row.EarlierSnapshotId } : remedy.Fix;
            if (FixValidation.Errors([fix], remedy.Target).Count == 0)
            {
                remedies.Add(new HostRemedy(row.Id, row.Name, row.Rule, remedy with { Fix = fix }));
            }
            else
            {
                leftOut.Add(row.Rule, fix.Kind == FixKinds.Restore ? FindingsLeftOut.NoEarlierValue : FindingsLeftOut.NoFixFor(row.Rule), row.Name);
            }
        }

        return remedies;
    }

    private sealed record HostRemedy(long HostId, string Name, string Rule, Remedy Remedy);
}
