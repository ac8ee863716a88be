using PathFleet.Core.Fixes;
using PathFleet.Core.HostLists;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Policy;
using PathFleet.Core.Rules;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Remote.Observing;

namespace PathFleet.Core.Tests;

/// <summary>Audits and plans on simulated hosts, through the real collector.</summary>
internal static class TestHosts
{
    public const string Stock = SimulatedHost.StockPath;
    public const string Sid = "S-1-5-21-11-22-33-1104";

    /// <summary>A stock host with this PATH, on which these folders exist.</summary>
    public static SimulatedHost Host(string path, params string[] folders) =>
        folders.Aggregate(new SimulatedHost("test").SetPath(path), (host, folder) => host.AddFolder(folder));

    public static HostObservation Observe(this SimulatedHost host, ObserveOptions? options = null)
    {
        var target = new HostTarget(host.Name, host.Name, null, Transport.Registry, null);
        return ObserveAsync().GetAwaiter().GetResult().Observation;

        // A simulated host without latency answers at once, so nothing blocks.
        async Task<ObservedHost> ObserveAsync()
        {
            await using var session = await new SimulatedFleet(host).ConnectAsync(target, ILogonGate.Open, CancellationToken.None);
            return await HostObserver.ObserveAsync(session, options ?? new ObserveOptions(), CancellationToken.None);
        }
    }

    public static IReadOnlyList<Finding> Audit(this SimulatedHost host, PathPolicy? policy = null, string? earlier = null) =>
        Auditor.Audit(host.Observe(), policy ?? PathPolicy.Default, earlier is null ? null : StoredValue.FromText(earlier));

    public static string[] Rules(this SimulatedHost host) => [.. host.Audit().Select(finding => finding.Rule)];

    public static Finding Only(this IEnumerable<Finding> findings, string rule) => Assert.Single(findings, finding => finding.Rule == rule);

    public static HostPlan Plan(this SimulatedHost host, params IReadOnlyList<Fix> fixes) => host.Plan(EditTarget.MachinePath, PathPolicy.Default, fixes);

    public static HostPlan Plan(this SimulatedHost host, EditTarget target, PathPolicy policy, params IReadOnlyList<Fix> fixes) =>
        Planner.Plan(host.Observe(new ObserveOptions { Target = target, Fixes = fixes }), target, fixes, policy);

    /// <summary>The text after the fixes, which must not be refused.</summary>
    public static string After(this SimulatedHost host, params IReadOnlyList<Fix> fixes)
    {
        var plan = host.Plan(fixes);
        Assert.Null(plan.Reason);
        return plan.After!.Text;
    }
}
