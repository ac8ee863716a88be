using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using PathFleet.Service;

namespace PathFleet.Tests.Service;

/// <summary>Holds the layout that docs/contributors/architecture.md draws, on the compiled program.</summary>
[Trait("Runs", "once")]
public sealed class LayoutTests
{
    // Each may use only those after it.
    private static readonly string[] Areas =
        ["Cli", "Service", "Demo", "Pages", "Operations", "Changes", "Audit", "Inventory", "Notifications", "Access", "Platform"];

    private static readonly Architecture Program = new ArchLoader().LoadAssembly(typeof(FleetService).Assembly).Build();

    private static readonly List<Use> Uses =
    [
        .. from user in Program.Types
           from dependency in user.Dependencies
           where IsOurs(user) && IsOurs(dependency.Target) && FolderOf(user) != FolderOf(dependency.Target)
           select new Use(FolderOf(user), FolderOf(dependency.Target), $"{user.Name} uses {dependency.Target.Name}"),
    ];

    [Fact]
    public void Every_type_is_in_an_area()
    {
        var found = Program.Types.Where(IsOurs).Select(type => AreaOf(FolderOf(type))).Distinct();

        Assert.Equal(Areas.Order(), found.Order());
    }

    [Fact]
    public void An_area_uses_only_those_below_it()
    {
        var upwards = Uses.Where(use => Array.IndexOf(Areas, AreaOf(use.From)) > Array.IndexOf(Areas, AreaOf(use.To)));

        Assert.Contains(Uses, use => use is { From: "Changes.Running", To: "Inventory.Visiting" });
        AssertNone(upwards);
    }

    [Fact]
    public void No_folder_uses_a_folder_that_leads_back_to_it()
    {
        var folderUses = Uses.DistinctBy(use => (use.From, use.To)).ToList();
        var usedBy = folderUses.ToLookup(use => use.From, use => use.To);

        AssertNone(folderUses.Where(use => ReachedFrom(use.To, usedBy).Contains(use.From)));
    }

    private static HashSet<string> ReachedFrom(string folder, ILookup<string, string> usedBy)
    {
        var reached = new HashSet<string>();
        var toVisit = new Queue<string>([folder]);
        while (toVisit.TryDequeue(out var next))
        {
            foreach (var used in usedBy[next].Where(reached.Add))
            {
                toVisit.Enqueue(used);
            }
        }

        return reached;
    }

    private static void AssertNone(IEnumerable<Use> wrong)
    {
        var lines = wrong.Distinct().Select(use => $"{use.From} -> {use.To}: {use.Example}").ToList();
        Assert.True(lines.Count == 0, string.Join(Environment.NewLine, lines));
    }

    private static bool IsOurs(IType type) =>
        type is not GenericParameter
        && type.Assembly?.Name.Split(',')[0] == "pathfleet"
        && type.Namespace.FullName.StartsWith("PathFleet.", StringComparison.Ordinal);

    private static string FolderOf(IType type) => type.Namespace.FullName["PathFleet.".Length..];

    private static string AreaOf(string folder) => folder.Split('.')[0];

    private sealed record Use(string From, string To, string Example);
}
