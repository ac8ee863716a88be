using PathFleet.Core.Commands;
using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;
using PathFleet.Remote.Demo;

namespace PathFleet.Core.Tests.Commands;

public class CommandResolverTests
{
    [Fact]
    public void Folder_order_decides_before_the_extension()
    {
        var resolution = Resolve(Host(Stock).Install(@"C:\First", "deploy.cmd", "deploy.bat", "deploy").Install(@"C:\Second", "Deploy.exe"), "DEPLOY");

        Assert.Equal(@"C:\First\deploy.bat", resolution.Winner);
        Assert.Equal([@"C:\Second\Deploy.exe"], resolution.Losers);
    }

    [Fact]
    public void The_hosts_own_pathext_decides_within_a_folder() =>
        Assert.Equal(@"C:\Jobs\run.py", Resolve(Host(Stock).Install(@"C:\Jobs", "run.exe", "run.py").SetVariable("PATHEXT", ".PY;.EXE"), "run").Winner);

    [Fact]
    public void A_name_with_its_extension_finds_only_that_file() =>
        Assert.Equal(@"C:\B\run.exe", Resolve(Host(Stock).Install(@"C:\A", "run.cmd").Install(@"C:\B", "run.exe"), "run.exe").Winner);

    [Fact]
    public void A_library_in_a_system_folder_wins_whatever_the_order() =>
        Assert.Equal(@"C:\Windows\system32\kernel32.dll", Resolve(Host($@"C:\A;{Stock}").AddFolder(@"C:\A", "kernel32.dll"), "kernel32.dll").Winner);

    [Fact]
    public void A_quoted_or_padded_entry_resolves_nothing() =>
        Assert.Null(Resolve(Host($"{Stock};\"C:\\A\"; C:\\A").AddFolder(@"C:\A", "run.exe"), "run").Winner);

    [Fact]
    public void A_folder_that_could_not_be_listed_makes_later_winners_uncertain()
    {
        var host = Host($@"{Stock};\\nas\bin").Install(@"C:\A", "run.exe");

        Assert.True(Resolve(host, "cmd").IsCertain);
        Assert.Equal([@"\\nas\bin"], Resolve(host, "run").UnlistedAhead);
    }

    [Fact]
    public void A_plan_lists_every_name_that_appears_disappears_or_moves()
    {
        var host = Host(Stock).Install(@"C:\v1", "app.exe", "old.exe", "app.dll", "find.exe").AddFolder(@"C:\v2", "app.exe", "new.cmd");

        var plan = host.Plan(new Fix(FixKinds.Replace) { Entry = @"C:\v1", With = @"C:\v2" });

        Assert.Equal(
            [new("app", @"C:\v1\app.exe", @"C:\v2\app.exe"), new("app.dll", @"C:\v1\app.dll", null), new("new", null, @"C:\v2\new.cmd"), new CommandChange("old", @"C:\v1\old.exe", null)],
            plan.CommandChanges);
    }

    [Fact]
    public void A_plan_that_moves_an_unlisted_folder_says_that_more_may_change() =>
        Assert.Contains(@"\\nas\bin are unknown", Assert.Single(Host($@"\\nas\bin;{Stock}").Plan(new Fix(FixKinds.Reorder)).Notes));

    private static CommandResolution Resolve(SimulatedHost host, string name) => CommandResolver.For(PathAnalysis.Of(host.Observe())).Resolve(name);
}
