using PathFleet.Core.Policy;
using PathFleet.Core.Rules;

namespace PathFleet.Core.Tests.Rules;

public class OrderingTests
{
    [Fact]
    public void A_folder_ahead_of_windows_is_a_warning_only_where_it_hides_a_command_or_might()
    {
        var host = Host($@"C:\Quiet;C:\Unix;Z:\Unseen;{Stock}").AddFolder(@"C:\Quiet", "quiet.exe").AddFolder(@"C:\Unix", "tar.exe");

        var severities = host.Audit().Where(finding => finding.Rule == "ahead-of-windows").Select(finding => finding.Severity);

        Assert.Equal([Severity.Info, Severity.Warning, Severity.Warning], severities);
    }

    [Theory]
    [InlineData(@"\\nas\tools;C:\Local", Severity.Error)]
    [InlineData(@"C:\Local;//nas/tools", Severity.Warning)]
    public void A_network_entry_is_an_error_when_local_ones_wait_behind_it(string entries, Severity severity) =>
        Assert.Equal(severity, Host($"{Stock};{entries}", @"C:\Local").Audit().Only("network-entry").Severity);

    [Fact]
    public void A_hidden_windows_command_is_a_warning_that_names_both_files()
    {
        var finding = Host($@"C:\Unix;{Stock}").AddFolder(@"C:\Unix", "WhoAmI.cmd", "awk.exe").Audit().Only("shadowed-command");

        Assert.Equal((Severity.Warning, 0, "whoami"), (finding.Severity, finding.Entry, finding.Subject));
        Assert.StartsWith(@"whoami runs C:\Unix\WhoAmI.cmd, which hides C:\Windows\system32\whoami.exe.", finding.Message);
    }

    [Fact]
    public void A_command_that_windows_hides_is_information_on_the_other_entry()
    {
        var finding = Assert.Single(Host(Stock).Install(@"C:\Unix", "tar.exe").Audit());

        Assert.Equal((Severity.Info, 5), (finding.Severity, finding.Entry));
    }

    [Fact]
    public void Versions_of_one_product_make_one_finding_for_programs_and_one_for_libraries()
    {
        string[] files = ["sqlplus.exe", "tnsping.exe", "oci.dll", "orannz.dll"];

        var findings = Host(Stock).Install(@"C:\ora12", files).Install(@"C:\ora19", files).Install(@"C:\ora21", files).Audit();

        Assert.Equal(
            [
                @"sqlplus runs C:\ora12\sqlplus.exe, which hides C:\ora19\sqlplus.exe and C:\ora21\sqlplus.exe. The same goes for tnsping.",
                @"A program without its own oci.dll loads C:\ora12\oci.dll, which hides C:\ora19\oci.dll and C:\ora21\oci.dll. The same goes for orannz.dll.",
            ],
            findings.Select(finding => finding.Message));
    }

    [Fact]
    public void Uninstallers_runtimes_documents_and_system_libraries_are_not_shadowing()
    {
        string[] files = ["unins000.exe", "Uninstall.exe", "vcruntime140.dll", "readme.txt", "kernel32.dll"];

        Assert.Empty(Host(Stock).Install(@"C:\One", files).Install(@"C:\Two", files).Audit());
    }

    [Fact]
    public void A_folder_listed_twice_does_not_hide_itself() =>
        Assert.Equal(["duplicate"], Host(Stock).Install(@"C:\One", "one.exe").AppendPath(@"c:\one\").Rules());

    [Fact]
    public void A_pinned_folder_may_stand_ahead_of_windows()
    {
        var findings = Host($@"C:\Unix;{Stock}").AddFolder(@"C:\Unix", "tar.exe").Audit(new PathPolicy { Pinned = [@"C:\Unix"] });

        Assert.Equal(Severity.Info, Assert.Single(findings).Severity);
    }
}
