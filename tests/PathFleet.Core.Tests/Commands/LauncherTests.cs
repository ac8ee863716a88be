using PathFleet.Core.Commands;
using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Tests.Commands;

public class LauncherTests
{
    private static readonly Fix RemoveB = new(FixKinds.Remove) { Entry = @"C:\B" };

    [Fact]
    public void Scripts_and_every_kind_of_library_count_in_a_plan()
    {
        var changes = Host(Stock).Install(@"C:\B", "Sync-Site.ps1", "vcl290.bpl", "grid.OCX", "notes.psm1").Plan(RemoveB).CommandChanges;

        Assert.Equal(["grid.ocx", "sync-site", "vcl290.bpl"], changes.Select(change => change.Command));
        Assert.Equal(@"cmd and CreateProcess: nothing, as before. PowerShell: C:\B\Sync-Site.ps1 before, nothing after.", changes[1].Note);
    }

    [Fact]
    public void A_change_that_only_services_would_notice_is_listed()
    {
        var change = Assert.Single(Host(Stock).Install(@"C:\A", "sync.cmd").Install(@"C:\B", "sync.exe").Plan(RemoveB).CommandChanges);

        Assert.Equal((@"C:\B\sync.exe", null), (change.Before, change.After));
        Assert.Equal(@"cmd and PowerShell: C:\A\sync.cmd, as before. CreateProcess: C:\B\sync.exe before, nothing after.", change.Note);
    }

    [Fact]
    public void Removing_a_quoted_entry_takes_its_commands_from_cmd() => Assert.StartsWith(
        @"cmd: C:\B\sync.exe before, nothing after.",
        Assert.Single(Host($"{Stock};\"C:\\B\"").AddFolder(@"C:\B", "sync.exe").Plan(RemoveB).CommandChanges).Note);

    [Fact]
    public void Each_launcher_has_its_own_winner()
    {
        var host = Host(Stock).Install(@"C:\A", "go.ps1", "go.bat").Install(@"C:\B", "go.exe", "solo.cmd");
        var resolver = CommandResolver.For(PathAnalysis.Of(host.Observe()));

        Assert.Equal(@"cmd: C:\A\go.bat. PowerShell: C:\A\go.ps1. CreateProcess: C:\B\go.exe.", resolver.NoteOn(resolver.Resolve("go")));
        Assert.Null(resolver.NoteOn(resolver.Resolve("solo")));
    }

    [Fact]
    public void A_dot_in_pathext_is_no_fault_and_lets_cmd_run_a_file_without_an_extension()
    {
        var host = Host(Stock).Install(@"C:\A", "configure").SetVariable("PATHEXT", $"{WindowsEntries.StockPathExt};.");

        Assert.Empty(host.Audit());
        Assert.Equal(@"C:\A\configure", CommandResolver.For(PathAnalysis.Of(host.Observe())).FileOf("configure", Launcher.Cmd));
    }

    [Fact]
    public void The_first_releases_comparison_leaves_out_what_it_did_not_see()
    {
        var host = Host($@"{Stock};\\?\C:\A;C:\B").AddFolder(@"C:\A", "run.exe").AddFolder(@"C:\B", "run.exe", "job.ps1", "x.bpl", "x.dll", "bare");
        var observation = host.SetVariable("PATHEXT", ".EXE;.").Observe();

        Assert.Equal(
            [new("run", @"C:\B\run.exe", null), new CommandChange("x.dll", @"C:\B\x.dll", null)],
            Planner.FirstReleaseCommandChanges(observation, EditTarget.MachinePath, host.Path, StoredValue.FromText(Stock)));
    }
}
