using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;
using PathFleet.Remote.Demo;

namespace PathFleet.Core.Tests.Fixes;

/// <summary>Each case gives the entries after Windows's, before and after the fix.</summary>
public class CleanUpTests
{
    [Theory]
    [InlineData(@"C:\Go;C:\Ruby;c:/go/;C:\Ruby\..\Go", @"C:\Go;C:\Ruby")]
    [InlineData(@"C:\Go;%SystemDrive%\Go;%windir%\System32", @"C:\Go")]
    [InlineData(@"%GOROOT%;C:\Go;%goroot%\", "%GOROOT%")]
    [InlineData(@"%BOTH%;C:\Ruby", "%BOTH%")]
    [InlineData("C:\\Go;\"C:\\Go\"; C:\\Go", @"C:\Go")]
    [InlineData(@"Y:\x;y:\X;\\nas\a;\\NAS\a\", @"Y:\x;\\nas\a")]
    [InlineData(@";C:\Go;  ;;", @"C:\Go;")]
    [InlineData(@"C:\Go;;C:\Go", @"C:\Go")]
    [InlineData("C:\\Old;\"C:\\Older\";%ProgramData%\\old;C:\\Go\\go.exe;%path%;C:\\Go", @"C:\Go")]
    public void The_default_clean_up_drops_what_is_certain(string before, string after) =>
        Assert.Equal($"{Stock};{after}", Server(before).After(FixKinds.DefaultCleanUp));

    [Theory]
    [InlineData(@"C:\Go;%GOROOT%")]
    [InlineData(@"C:\Ruby;%BOTH%")]
    [InlineData(@"C:\Go ;C:\Go")]
    [InlineData(@"%ProgramFiles%\Common Files;C:\Program Files\Common Files")]
    [InlineData(@"%GOROOT%\gone;%ProgramFiles%\gone;%UNSET%")]
    [InlineData(@"Y:\x;\\nas\a;lib;C:;C:\;C:\a|b")]
    public void The_default_clean_up_keeps_what_is_not(string entries) =>
        Assert.Equal(PlanOutcome.Unchanged, Server(entries).Plan(FixKinds.DefaultCleanUp).Outcome);

    [Fact]
    public void A_windows_entry_whose_folder_is_gone_stays() =>
        Assert.Equal(Stock, Host(Stock).Delete(@"C:\Windows\System32\OpenSSH").After(FixKinds.DefaultCleanUp));

    [Fact]
    public void In_a_plain_string_the_spelled_out_copy_is_the_one_that_works()
    {
        var plan = Host("").SetPath(@"%SystemRoot%;C:\Windows;C:\Windows", RegistryType.Sz).Plan(FixKinds.DefaultCleanUp);

        Assert.Equal(StoredValue.FromText(@"%SystemRoot%;C:\Windows", RegistryType.Sz), plan.After);
    }

    [Theory]
    [InlineData("\"C:\\Go\\\"; C:\\Ruby\t", @"C:\Go\;C:\Ruby")]
    [InlineData("\"C:\\Go;C:\\Ruby\"", @"C:\Go;C:\Ruby")]
    [InlineData("\"C:\\Go;C:\\Ruby", @"C:\Go;C:\Ruby")]
    [InlineData(@"C:\Go\C:\Ruby", @"C:\Go\;C:\Ruby")]
    [InlineData(@"C:\Ruby%GOROOT%", @"C:\Ruby;%GOROOT%")]
    [InlineData("\"%GOROOT%\"", "%GOROOT%")]
    [InlineData("\u200EC:\\Go\u202C;\u201CC:\\Ruby\u201D", @"C:\Go;C:\Ruby")]
    [InlineData(@"C:\OldC:\Go Y:\x \\nas\bin", @"C:\Old;C:\Go;Y:\x;\\nas\bin")]
    [InlineData(@"'C:\Go\';'%GOROOT%'", @"C:\Go\;%GOROOT%")]
    [InlineData(@"'C:\Go;C:\Ruby'", @"C:\Go;C:\Ruby")]
    [InlineData(@"'C:\Go', 'C:\Ruby'", @"C:\Go;C:\Ruby")]
    [InlineData(@" \\?\C:\Go", @"\\?\C:\Go")]
    [InlineData(@"see C:\Go", @"see C:\Go")]
    [InlineData("\"C:\\Old\"; Y:\\x;C:\\OlderC:\\Old;\"C:\\x;y\"", "\"C:\\Old\"; Y:\\x;C:\\OlderC:\\Old;\"C:\\x;y\"")]
    public void A_repair_happens_only_where_a_resulting_folder_exists(string before, string after) =>
        Assert.Equal($"{Stock};{after}", Server(before).After(new Fix(FixKinds.RepairEntries)));

    [Fact]
    public void A_repair_that_wakes_an_entry_shows_the_commands_that_change() =>
        Assert.Equal("go", Assert.Single(Server("\"C:\\Go\"").Plan(new Fix(FixKinds.RepairEntries)).CommandChanges).Command);

    [Fact]
    public void Final_backslashes_go_except_from_a_root() => Assert.Equal(
        @"C:\Go;D:\;%SystemDrive%\;%GOROOT%;\\nas\a;\",
        Server("").SetPath(@"C:\Go\\;D:\;%SystemDrive%\;%GOROOT%\;\\nas\a\;\").After(new Fix(FixKinds.TrimBackslashes)));

    private static SimulatedHost Server(string entries) => Host($"{Stock};{entries}", @"C:\Ruby", @"C:\x;y")
        .AddFolder(@"C:\Go", "go.exe")
        .SetVariable("GOROOT", @"C:\Go")
        .SetVariable("BOTH", @"C:\Go;C:\Ruby");
}
