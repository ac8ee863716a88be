using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;
using PathFleet.Core.Policy;
using PathFleet.Core.Rules;

namespace PathFleet.Core.Tests.Rules;

public class UserPathTests
{
    private const string Apps = @"%USERPROFILE%\AppData\Local\Microsoft\WindowsApps";

    [Fact]
    public void The_effective_path_is_the_machines_and_then_the_users()
    {
        var path = PathAnalysis.Of(Host(@"C:\Windows").AddUser(Sid, "dana", $"{Apps};").Observe());

        var user = Assert.Single(path.Users);

        Assert.Equal(@"C:\Windows;C:\Users\dana\AppData\Local\Microsoft\WindowsApps;", user.Effective);
        Assert.Equal(("dana", EntryState.Exists), (user.Name, user.Entries[0].State));
    }

    [Fact]
    public void A_stock_user_adds_no_finding() => Assert.Empty(Host(Stock).AddUser(Sid, "dana", $"{Apps};").Audit());

    [Fact]
    public void Entries_that_repeat_the_machines_make_one_finding_whose_fix_edits_that_user()
    {
        var host = Host(Stock).Install(@"C:\Shared").AddUser(Sid, "dana", $@"C:\Windows\System32;{Apps};c:\shared\");

        var remedy = Remedy.For(Assert.Single(host.Audit()))!;
        var plan = host.Plan(remedy.Target, PathPolicy.Default, remedy.Fix);

        Assert.Equal(Apps, plan.After!.Text);
        Assert.Empty(plan.CommandChanges);
    }

    [Fact]
    public void A_user_who_is_not_logged_on_cannot_be_edited() =>
        Assert.Contains("not loaded", Host(Stock).Plan(EditTarget.UserPath(Sid), PathPolicy.Default, new Fix(FixKinds.RemoveEmpty)).Reason);

    [Theory]
    [InlineData(@"C:\Users\dana\bin", Severity.Warning)]
    [InlineData(@"d:\users\lee\.cargo\bin", Severity.Warning)]
    [InlineData(@"%LOCALAPPDATA%\bin", Severity.Warning)]
    [InlineData(@"C:\Windows\system32\config\systemprofile\bin", Severity.Info)]
    [InlineData(@"C:\Users\Public\bin", null)]
    [InlineData(@"C:\Apps\Users\dana", null)]
    public void A_folder_in_one_users_profile_does_not_belong_in_the_machine_path(string entry, Severity? severity) =>
        Assert.Equal(severity, Host($"{Stock};{entry}").Audit().SingleOrDefault(finding => finding.Rule == "user-folder")?.Severity);
}
