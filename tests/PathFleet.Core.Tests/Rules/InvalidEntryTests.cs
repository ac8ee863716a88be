using PathFleet.Core.Fixes;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Rules;

namespace PathFleet.Core.Tests.Rules;

public class InvalidEntryTests
{
    [Theory]
    [InlineData(Stock)]
    [InlineData(Stock + ";")]
    [InlineData(@"C:\WINDOWS\System32\;c:/windows;C:\Windows\system32\wbem;C:\Windows\System32\WindowsPowerShell\v1.0")]
    public void A_stock_host_has_no_finding(string path) => Assert.Empty(Host(path).Audit());

    [Theory]
    [InlineData(@"C:\Retired\bin", "missing-folder", "remove-invalid")]
    [InlineData(@"C:\Agent\agent.exe", "not-a-folder", "remove-invalid")]
    [InlineData(@"C:\Agent\agent.exe\bin", "missing-folder", "remove-invalid")]
    [InlineData(@"Q:\mapped", "unchecked", null)]
    [InlineData(@"\\?\C:\Agent\..\Agent", "unchecked", null)]
    [InlineData(@"C:\Windows\Sysnative", "unchecked", null)]
    [InlineData("\t", "empty-entry", "remove-empty")]
    [InlineData("\"\"", "empty-entry", "remove-empty")]
    [InlineData("..", "relative-entry", "remove")]
    [InlineData(@"\Agent", "relative-entry", "remove")]
    [InlineData("C:", "relative-entry", "remove")]
    [InlineData("C:Agent", "relative-entry", "remove")]
    [InlineData(@"%AGENT\bin", "relative-entry", "remove")]
    [InlineData("\"C:\\Agent\"", "quoted-entry", "repair-entries")]
    [InlineData(@"C:\Agent ", "stray-whitespace", "repair-entries")]
    [InlineData("C:\\Agent\u00A0", "malformed-entry", "repair-entries")]
    [InlineData("\uFEFFC:\\Agent", "malformed-entry", "repair-entries")]
    [InlineData("C:\\Agent\r\n", "malformed-entry", "repair-entries")]
    [InlineData(@"C:\Agent,C:\ProgramData", "malformed-entry", "repair-entries")]
    [InlineData("C:\\Ag\uFFFDnt", "malformed-entry", null)]
    [InlineData(@"C:\Agent\*", "malformed-entry", null)]
    [InlineData(@"C:\<version>\bin", "malformed-entry", null)]
    [InlineData(@"%NO_SUCH%\bin", "undefined-variable", "remove")]
    [InlineData("%Path%", "self-reference", "remove-invalid")]
    [InlineData(@"%ProgramFiles(x86)%\Common Files", "unreliable-variable", "replace")]
    public void A_faulty_entry_has_one_finding_whose_fix_mends_it(string entry, string rule, string? fix)
    {
        var host = Host($"{Stock};{entry}").AddFolder(@"C:\Agent", "agent.exe");

        var finding = Assert.Single(host.Audit());

        Assert.Equal((rule, 5, fix), (finding.Rule, finding.Entry, finding.Fix));
        Assert.Empty(Remedy.For(finding) is { } remedy ? host.SetPath(host.After(remedy.Fix)).Audit() : []);
    }

    [Theory]
    [InlineData(@"C:\R&D (x86)\it's [new], #1 +2=@")]
    [InlineData(@"C:\Программы\ツール")]
    [InlineData(@"C:\runtime\v4.0.exe")]
    [InlineData("C:\\全角\u3000名")]
    [InlineData(@"C:\Vendor\System32")]
    public void An_odd_name_that_exists_is_no_fault(string folder) => Assert.Empty(Host($"{Stock};{folder}", folder).Audit());

    [Theory]
    [InlineData(UnknownFolderCause.AccessDenied, "denied")]
    [InlineData(UnknownFolderCause.LinkNotFollowed, "link")]
    [InlineData(UnknownFolderCause.Error, "error")]
    public void A_folder_that_cannot_be_seen_is_unchecked_with_the_reason_and_kept(UnknownFolderCause cause, string reason)
    {
        var host = Host($@"{Stock};C:\Vault\bin").Hide(@"C:\Vault", cause);

        Assert.Contains(reason, Assert.Single(host.Audit()).Message);
        Assert.Equal(PlanOutcome.Unchanged, host.Plan(FixKinds.DefaultCleanUp).Outcome);
    }

    [Fact]
    public void A_cluster_node_says_that_another_node_may_hold_the_drive()
    {
        var findings = Host($@"{Stock};R:\MSSQL\Binn;C:\ClusterStorage\Volume2\bin").JoinCluster().Audit();

        Assert.All(findings, finding => Assert.Equal("unchecked", finding.Rule));
        Assert.Equal([true, true], findings.Select(finding => finding.Message.Contains("cluster")));
    }

    [Fact]
    public void A_folder_that_only_32_bit_programs_reach_is_not_missing() =>
        Assert.Equal(["unchecked"], Host($@"{Stock};C:\Windows\System32\Legacy", @"C:\Windows\SysWOW64\Legacy").Rules());

    [Fact]
    public void An_expandable_machine_variable_is_unreliable_and_a_plain_one_is_not()
    {
        var host = Host($@"{Stock};%EARLY%;%LATE%", @"C:\e", @"C:\l").SetVariable("EARLY", @"C:\e").SetVariable("LATE", @"C:\l", RegistryType.ExpandSz);

        Assert.Equal(6, host.Audit().Only("unreliable-variable").Entry);
    }

    [Fact]
    public void A_plain_string_is_the_wrong_type_only_when_it_holds_a_variable()
    {
        Assert.Equal(Severity.Error, Assert.Single(Host("").SetPath(Stock, RegistryType.Sz).Audit()).Severity);
        Assert.Empty(Host("").SetPath(PathAnalysis.Of(Host(Stock).Observe()).Expanded, RegistryType.Sz).Audit());
        Assert.Equal(["wrong-type"], Host("").SetPath(Stock, RegistryType.MultiSz).Rules());
    }

    [Fact]
    public void Text_after_a_nul_is_malformed() => Assert.Equal(["malformed-entry"], Host($"{Stock}\0;C:\\hidden").Rules());

    [Fact]
    public void A_windows_entry_is_absent_only_where_its_folder_exists()
    {
        var host = Host(@"%SystemRoot%\system32;%SystemRoot%").Delete(@"C:\Windows\System32\WindowsPowerShell");

        var finding = Assert.Single(host.Audit());

        Assert.Equal((Severity.Error, @"C:\Windows\System32\Wbem"), (finding.Severity, finding.Subject));
    }

    [Fact]
    public void A_windows_entry_with_a_stray_blank_wants_a_repair_and_not_a_second_copy() =>
        Assert.Equal(FixKinds.RepairEntries, Host($" {Stock}").Audit().Only("windows-entry-absent").Fix);
}
