using CsCheck;
using PathFleet.Core.Fixes;
using PathFleet.Core.History;
using PathFleet.Core.Paths;
using PathFleet.Core.Rules;

namespace PathFleet.Core.Tests.Properties;

public class AuditPropertyTests
{
    [Fact]
    public void No_text_makes_an_audit_or_a_plan_throw()
    {
        var piece = Gen.OneOf(
            Gen.OneOf(";", ";", "\"", "%", "\\", "/", ":", ".", "..", " ", "C:", @"C:\", @"\\", @"\\?\", "a", "~1", "%LIST%", "%SystemRoot%", "\uD800", "\0"),
            Gen.Char.Select(unit => $"{unit}"));
        Fix[] fixes = [.. FixKinds.All.Where(info => !info.TakesArguments).Select(info => new Fix(info.Kind)), new(FixKinds.Shorten) { MaxLength = 1 }];
        piece.Array[0, 14].Select(pieces => StoredValue.FromText(string.Concat(pieces))).Holds(2500, value =>
        {
            var host = MessyHosts.With(value);

            Assert.All(host.Audit(earlier: value.Text + "x;y"), finding => Assert.Equal(finding.Message, PathText.Visible(finding.Message)));
            Assert.Equal(value, host.Plan(fixes).Before);
        });
    }

    [Fact]
    public void The_fix_that_a_finding_names_is_valid_and_acts() => MessyHosts.Values.Holds(300, value =>
    {
        var host = MessyHosts.With(value);
        foreach (var finding in host.Audit().Where(finding => finding.Fix is not (null or FixKinds.Restore)))
        {
            var remedy = Remedy.For(finding)!;

            Assert.Empty(FixValidation.Errors([remedy.Fix], remedy.Target));
            Assert.True(host.Plan(remedy.Fix).Outcome != PlanOutcome.Unchanged, $"{remedy.Fix.Describe()} does nothing about: {finding.Message}");
        }
    });

    [Fact]
    public void A_diff_holds_both_values_whole() => Gen.Select(MessyHosts.Values, MessyHosts.Values).Holds(2000, pair =>
    {
        var lines = PathDiff.Between(pair.Item1, pair.Item2).Lines;

        Assert.Equal(PathText.Entries(pair.Item1.Text), lines.Where(line => line.OldIndex is not null).OrderBy(line => line.OldIndex).Select(line => line.Entry));
        Assert.Equal(PathText.Entries(pair.Item2.Text), lines.Where(line => line.NewIndex is not null).Select(line => line.Entry));
    });
}
