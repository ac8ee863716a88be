using PathFleet.Audit.HostViews;
using PathFleet.Core.Fixes;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Policy;
using PathFleet.Core.Rules;

namespace PathFleet.Cli.Check;

/// <summary>What is asked of every host in one check.</summary>
internal sealed record HostAudit(PathPolicy Policy, IReadOnlyList<Fix> Fixes)
{
    public CheckedHost Of(string name, HostObservation observation)
    {
        var analysis = PathAnalysis.Of(observation);
        return new CheckedHost(name)
        {
            Path = PathView.Of(analysis),
            Findings = [.. Auditor.Audit(analysis, Policy).Select(FindingView.Of)],
            PathExt = observation.PathExt?.Text,
            Users = observation.Users is null ? null : [.. analysis.Users.Select(UserPathView.Of)],
            IsClusterNode = observation.IsClusterNode,
            Proposed = Fixes.Count == 0 ? null : Proposal.Of(Planner.Plan(observation, EditTarget.MachinePath, Fixes, Policy)),
            IsOffline = observation.Folders.Count == 0,
        };
    }
}
