using PathFleet.Core.Policy;
using PathFleet.Core.Rules;
using PathFleet.Remote.Demo;

namespace PathFleet.Core.Tests.Rules;

public class LengthTests
{
    [Theory]
    [InlineData(1024, null, "")]
    [InlineData(1025, Severity.Info, "setx")]
    [InlineData(2047, Severity.Info, "setx")]
    [InlineData(2048, Severity.Warning, "dialog")]
    [InlineData(4095, Severity.Warning, "dialog")]
    [InlineData(4096, Severity.Error, "8,191")]
    [InlineData(8300, Severity.Error, "cmd.exe ignores PATH")]
    public void Each_limit_has_its_severity_and_names_what_breaks(int length, Severity? severity, string breaks)
    {
        var finding = OfLength(length).Audit().SingleOrDefault();

        Assert.Equal(severity, finding?.Severity);
        Assert.Contains(breaks, finding?.Message ?? "");
    }

    [Fact]
    public void A_short_value_that_expands_to_a_long_one_is_too_long()
    {
        var host = Host($"{Stock};%MANY%", @"C:\m").SetVariable("MANY", string.Join(';', Enumerable.Repeat(@"C:\m", 900)));

        Assert.Equal(Severity.Error, host.Audit().Only("length").Severity);
    }

    [Fact]
    public void A_policy_sets_its_own_limits() =>
        Assert.Equal(Severity.Error, OfLength(600).Audit(new PathPolicy { Limits = new(Error: 500) }).Only("length").Severity);

    [Fact]
    public void A_users_own_entries_can_take_the_whole_past_explorers_limit()
    {
        var findings = OfLength(4000).AddUser(Sid, "dana", $@"D:\{new string('u', 200)}").Audit();

        Assert.Contains("4,194", Assert.Single(findings, finding => finding.Subject == Sid).Message);
    }

    [Theory]
    [InlineData(1023, true)]
    [InlineData(1024, true)]
    [InlineData(1022, false)]
    public void A_dead_last_entry_at_the_length_of_setx_is_a_truncation(int length, bool truncated) =>
        Assert.Equal(truncated, OfLength(length - 9).AppendPath(@"C:\Progr").Rules().Contains("truncated"));

    [Theory]
    [InlineData(@"C:\Rep", @"C:\Reports\bin", true)]
    [InlineData(@"C:\Reports", @"C:\Reports\bin;C:\More", true)]
    [InlineData(@"C:\Reports", @"C:\Reports\bin", false)]
    [InlineData(@"C:\Reports", @"C:\Reports2", false)]
    [InlineData(@"C:\Reports", @"C:\Reports;C:\Uninstalled", false)]
    public void A_prefix_of_the_earlier_value_is_a_truncation_unless_it_looks_deliberate(string now, string earlier, bool truncated) =>
        Assert.Equal(truncated, Host($"{Stock};{now}", @"C:\Reports").Audit(earlier: $"{Stock};{earlier}").Any(finding => finding.Rule == "truncated"));

    private static SimulatedHost OfLength(int length)
    {
        var host = Host(Stock);
        for (var i = 0; length - host.Path!.Text.Length is > 0 and var room; i++)
        {
            host.Install($@"C:\{i}".PadRight(room > 200 ? 150 : room - 1, 'x'));
        }

        return host;
    }
}
