using PathFleet.Remote.Demo;
using PathFleet.Tests.Audit.Reports;

namespace PathFleet.Tests.Audit.Policies;

/// <summary>Two hosts for each test's own tag, so that one test's policies and waivers never meet another's.</summary>
public sealed class PolicyFleet : ScannedFleet
{
    internal override void Build(SimulatedFleet fleet)
    {
        foreach (var tag in (string[])["follow", "merge", "form", "draft", "waive", "expire", "page", "keep"])
        {
            fleet.Add($"{tag}-1").Install(@"C:\Agent").Install(@"C:\Temp\setup").AppendPath(@"C:\Gone", @"C:\Lost");
            fleet.Add($"{tag}-2").AddFolder(@"C:\Agent").AppendPath(@"C:\Gone");
        }
    }
}

[CollectionDefinition]
public sealed class OnPolicyFleet : ICollectionFixture<PolicyFleet>;
