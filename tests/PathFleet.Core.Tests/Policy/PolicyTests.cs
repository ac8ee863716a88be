using PathFleet.Core.Fixes;
using PathFleet.Core.Policy;
using PathFleet.Core.Rules;

namespace PathFleet.Core.Tests.Policy;

public class PolicyTests
{
    [Fact]
    public void A_policys_fixes_bring_a_host_into_line()
    {
        var policy = new PathPolicy { Required = [@"C:\Agent"], Forbidden = [@"C:\Python2*"], Pinned = [@"C:\Shims"] };
        var host = Host(Stock, @"C:\Agent").Install(@"C:\Python27\Scripts").Install(@"C:\Shims");

        Assert.Equal(["required-entry", "forbidden-entry", "policy-order"], host.Audit(policy).Select(finding => finding.Rule));

        host.Path = host.Plan(EditTarget.MachinePath, policy, policy.Fixes()).After;

        Assert.Equal($@"C:\Shims;{Stock};C:\Agent", host.Path!.Text);
        Assert.Empty(host.Audit(policy));
    }

    [Fact]
    public void A_required_entry_counts_in_any_spelling_that_works()
    {
        var policy = new PathPolicy { Required = [@"C:\Agent"] };

        Assert.Empty(Host($"{Stock};%SystemDrive%/agent/", @"C:\Agent").Audit(policy));
        Assert.Equal(FixKinds.RepairEntries, Host($"{Stock};\"C:\\Agent\"", @"C:\Agent").Audit(policy).Only("required-entry").Fix);
    }

    [Fact]
    public void Tiers_order_the_entries_after_windows()
    {
        var policy = new PathPolicy { Tiers = [PathPolicy.ProgramFilesTier, @"*\first", PathPolicy.SystemDriveTier, PathPolicy.OtherDrivesTier] };

        var plan = Host($@"D:\d;\\nas\n;C:\c;E:\first;C:\Program Files (x86)\p;{Stock}").Plan(EditTarget.MachinePath, policy, new Fix(FixKinds.Reorder));

        Assert.Equal($@"{Stock};C:\Program Files (x86)\p;E:\first;C:\c;D:\d;\\nas\n", plan.After!.Text);
    }

    [Fact]
    public void Severities_can_be_raised_or_turned_off_and_the_strictest_policy_wins()
    {
        var lenient = new PathPolicy { Severities = new Dictionary<string, string> { ["duplicate"] = "off", ["empty-entry"] = "off" } };
        var strict = new PathPolicy { Severities = new Dictionary<string, string> { ["duplicate"] = "error" } };

        var finding = Assert.Single(Host($@"{Stock};;C:\Windows").Audit(PathPolicy.Merge([lenient, strict])));

        Assert.Equal(("duplicate", Severity.Error), (finding.Rule, finding.Severity));
    }

    [Fact]
    public void A_faulty_policy_names_each_fault()
    {
        Assert.Contains("both required and forbidden", Assert.Single(new PathPolicy { Required = [@"D:\a\b"], Forbidden = [@"D:\a\*"] }.Errors()));
        Assert.Contains("Windows's own", Assert.Single(new PathPolicy { Forbidden = [@"C:\*"] }.Errors()));
        Assert.Contains("not a rule", Assert.Single(new PathPolicy { Severities = new Dictionary<string, string> { ["dupe"] = "off" } }.Errors()));
    }

    [Theory]
    [InlineData(".COM;.BAT;.CMD", Severity.Error)]
    [InlineData(".COM;.EXE;.BAT;.CMD;PY", Severity.Warning)]
    [InlineData(@".COM;.EXE;.BAT;.CMD;C:\Tools", Severity.Warning)]
    [InlineData(".COM;.EXE;.BAT;.CMD; .PY", Severity.Warning)]
    [InlineData(".EXE;.BAT;.CMD;.", Severity.Warning)]
    [InlineData(".com;.exe;.cmd", Severity.Warning)]
    [InlineData(".COM;.EXE;.BAT", Severity.Warning)]
    [InlineData(".COM;.EXE;.BAT; .CMD", Severity.Warning)]
    public void A_damaged_pathext_has_a_finding_whose_fix_mends_it(string pathExt, Severity severity)
    {
        var host = Host(Stock).SetVariable("PATHEXT", pathExt);

        var finding = Assert.Single(host.Audit());
        var remedy = Remedy.For(finding)!;

        Assert.Equal(("pathext", severity), (finding.Rule, finding.Severity));
        Assert.Empty(host.SetVariable("PATHEXT", host.Plan(remedy.Target, PathPolicy.Default, remedy.Fix).After!.Text).Audit());
    }
}
