using PathFleet.Core.Exports;
using PathFleet.Core.Fixes;
using PathFleet.Core.Policy;
using PathFleet.Core.Rules;
using PathFleet.Remote.Demo;

namespace PathFleet.Core.Tests.Fixes;

public class WindowsEntryTests
{
    private const string Wbem = @"%SystemRoot%\System32\Wbem";
    private const string Shell = @"%SYSTEMROOT%\System32\WindowsPowerShell\v1.0\";
    private const string InBox = @"%SYSTEMROOT%\System32\OpenSSH\";
    private const string Four = $@"%SystemRoot%\system32;%SystemRoot%;{Wbem};{Shell}";

    [Theory]
    [InlineData($@"C:\x;{Shell}", $@"%SystemRoot%\system32;%SystemRoot%;{Wbem};C:\x;{Shell};{InBox}")]
    [InlineData($@"C:\Windows\System32;C:\x;{Wbem};C:\y", $@"C:\Windows\System32;%SystemRoot%;C:\x;{Wbem};{Shell};{InBox};C:\y")]
    [InlineData(@"C:\Pin;C:\x", $@"C:\Pin;{Four};{InBox};C:\x")]
    [InlineData(@"C:\x;C:\Ssh", $@"{Four};C:\x;C:\Ssh")]
    public void Each_windows_entry_goes_back_after_the_one_before_it(string before, string after) => Assert.Equal(
        after, Server(before).Plan(EditTarget.MachinePath, new PathPolicy { Pinned = [@"C:\Pin"] }, new Fix(FixKinds.RestoreWindowsEntries)).After!.Text);

    [Theory]
    [InlineData($@"C:\Ssh;{Stock};C:\x", $@"{Four};C:\Ssh;{InBox};C:\x")]
    [InlineData($@"C:\x;{Stock};C:\Ssh", $@"{Stock};C:\x;C:\Ssh")]
    [InlineData($@"Z:\OpenSSH-Win64;{Stock}", $@"{Four};Z:\OpenSSH-Win64;{InBox}")]
    public void Reorder_does_not_move_in_box_openssh_past_another(string before, string after) =>
        Assert.Equal(after, Server(before).After(new Fix(FixKinds.Reorder)));

    [Fact]
    public void In_box_openssh_can_be_replaced_or_forbidden_by_name_but_not_by_a_wide_pattern()
    {
        Assert.Equal($@"{Four};C:\Ssh", Server(Stock).After(new Fix(FixKinds.Replace) { Entry = InBox, With = @"C:\Ssh" }));
        Assert.Equal(Four, Server(Stock).After(new Fix(FixKinds.Remove) { Pattern = @"*\System32\OpenSSH" }));
        Assert.Equal(Stock, Server(Stock).After(new Fix(FixKinds.Remove) { Pattern = @"C:\Windows\System32\*" }));
        Assert.Equal(4, Server(Stock).Audit(new PathPolicy { Forbidden = [InBox] }).Only("forbidden-entry").Entry);
    }

    [Fact]
    public void A_windows_folder_that_cannot_be_seen_is_not_called_absent()
    {
        var finding = Assert.Single(Server($@"%SystemRoot%\system32;%SystemRoot%;{Wbem}").Hide(@"C:\Windows\System32\WindowsPowerShell").Audit());

        Assert.Equal(("unchecked", Severity.Info), (finding.Rule, finding.Severity));
    }

    [Theory]
    [InlineData(@"%BASE_PATH%;C:\x", 0)]
    [InlineData(@"D:\WINNT\system32;D:\WINNT;D:\WINNT\system32\wbem;D:\WINNT\system32\WindowsPowerShell\v1.0", 0)]
    [InlineData(@"%JAVA_HOME%\bin;%USERPROFILE%;C:\x", 4)]
    public void Offline_an_entry_that_may_be_windowss_leaves_it_in_doubt(string path, int absent) => Assert.Equal(
        absent, Auditor.Audit(ExportReader.Read(path).ToObservation(), PathPolicy.Default).Count(finding => finding.Rule == "windows-entry-absent"));

    [Theory]
    [InlineData(@"\\?\C:\Open\", "writable-folder")]
    [InlineData(@"\\.\c:/open", "writable-folder")]
    [InlineData(@"\\?\C:\Gone", "missing-folder")]
    [InlineData(@"\\?\C:\Windows", "duplicate")]
    [InlineData(@"\\?\C:/Open", "unchecked")]
    public void A_local_folder_behind_a_prefix_gets_every_check(string entry, string rule) =>
        Assert.Equal([rule], Host($"{Stock};{entry}", @"C:\Open").SetAcl(@"C:\Open", SimulatedAcls.UsersCanAddFiles).Rules());

    private static SimulatedHost Server(string path) => Host(path).AddFolder(@"C:\Ssh", "SSH.exe");
}
