using PathFleet.Core.Exports;
using PathFleet.Core.Policy;
using PathFleet.Core.Rules;

namespace PathFleet.Core.Tests.Rules;

public class OrderingTests
{
    [Fact]
    public void A_folder_that_hides_windows_commands_has_one_warning_and_all_that_stand_ahead_one_note()
    {
        var host = Host($@"C:\Quiet;C:\Unix;Z:\Unseen;{Stock}").AddFolder(@"C:\Quiet", "quiet.exe").AddFolder(@"C:\Unix", "tar.exe", "notepad.exe");

        var findings = host.Audit();

        Assert.Equal(Severity.Info, findings.Only("ahead-of-windows").Severity);
        Assert.StartsWith(@"C:\Quiet, C:\Unix and Z:\Unseen come before System32", findings.Only("ahead-of-windows").Message);
        Assert.Contains("The same goes for tar.", Assert.Single(findings, finding => finding.Severity == Severity.Warning).Message);
    }

    [Theory]
    [InlineData(@"C:\Program Files\Eclipse Adoptium\21\bin", "java.exe klist.exe", "klist purge")]
    [InlineData(@"C:\Program Files\OpenSSH", "ssh.exe scp.exe", "ssh-agent")]
    [InlineData(@"C:\ProgramData\miniconda3\Library\bin", "curl.exe klist.exe", "certificates")]
    [InlineData(@"C:\VulkanSDK\1.3\Bin", "vulkaninfo.exe", "graphics driver")]
    [InlineData(@"C:\Drop", "klist.exe", null)]
    [InlineData(@"C:\Program Files\Git\usr\bin", "ssh.exe curl.exe sort.exe", null)]
    public void A_vendors_well_known_shadowing_is_information_that_names_what_it_breaks(string folder, string files, string? breaks)
    {
        var host = Host($"{folder};{Stock}").AddFolder(folder, files.Split(' '))
            .AddFolder(@"C:\Windows\System32", "klist.exe", "vulkaninfo.exe");

        var finding = host.Audit().Only("shadowed-command");

        Assert.Equal(breaks is null ? Severity.Warning : Severity.Info, finding.Severity);
        Assert.Contains(breaks ?? "get another program", finding.Message);
    }

    [Theory]
    [InlineData(@"C:\Python313;C:\Program Files\Zulu\zulu-21\bin;%GRADLE_HOME%\bin;C:\Program Files\Git\cmd", 0)]
    [InlineData(@"C:\Anaconda3;C:\Anaconda3\Library\usr\bin;C:\Anaconda3\Library\bin", 0)]
    [InlineData(@"C:\Python313;D:\msys64\usr\bin;C:\cygwin64\bin", 2)]
    public void Offline_only_a_folder_that_is_named_for_unix_tools_is_a_warning(string ahead, int warnings)
    {
        var findings = Auditor.Audit(ExportReader.Read($"{ahead};{Stock}").ToObservation(), PathPolicy.Default);

        Assert.Equal(warnings, findings.Count(finding => finding.Severity > Severity.Info));
        Assert.Single(findings, finding => finding is { Rule: "ahead-of-windows", Severity: Severity.Info });
    }

    [Theory]
    [InlineData(@"C:\Windows\System32", "ssleay32.dll", @"C:\App", Severity.Warning)]
    [InlineData(@"C:\Windows", "vendorcore.bpl", @"C:\App", Severity.Info)]
    [InlineData(@"C:\Windows\System", "vendor.ocx", @"C:\App", Severity.Info)]
    [InlineData(@"C:\Windows\System32", "dbghelp.dll", @"C:\App", null)]
    [InlineData(@"C:\Windows\System32", "msvcp140.dll", @"C:\App", null)]
    [InlineData(@"C:\Windows\System32", "anything.dll", @"C:\Windows\SysWOW64", null)]
    public void A_library_in_a_system_folder_hides_a_copy_on_path_unless_it_belongs_there(string system, string file, string folder, Severity? severity)
    {
        var finding = Host(Stock).AddFolder(system, file).Install(folder, file).Audit().SingleOrDefault();

        Assert.Equal(severity, finding?.Severity);
        Assert.True(finding is null or { Rule: "shadowed-command", Entry: 5, Fix: null });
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
