using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Tests.Fixes;

public class RefusalTests
{
    private static readonly Fix Add = new(FixKinds.Add) { Entry = @"D:\more" };

    [Fact]
    public void An_empty_result_is_refused() => AssertRefused("empty", Host(@"C:\Gone;").Plan(FixKinds.DefaultCleanUp));

    [Fact]
    public void Losing_a_windows_entry_is_refused()
    {
        AssertRefused("Wbem", Host(Stock).Plan(new Fix(FixKinds.Remove) { Entry = "c:/windows/system32/wbem/" }));
        AssertRefused(@"C:\Windows", Host(Stock).Plan(new Fix(FixKinds.Replace) { Entry = "%windir%", With = @"D:\Windows" }));
    }

    [Fact]
    public void Growing_past_the_limit_of_cmd_is_refused_and_shrinking_above_it_is_not()
    {
        AssertRefused("8,191", Host($@"D:\{new string('a', 8181)}").Plan(Add));
        Assert.Equal(8191, Host($@"D:\{new string('a', 8180)}").After(Add).Length);
        Assert.Equal(9003, Host($@";D:\{new string('a', 9000)}").After(FixKinds.DefaultCleanUp).Length);
        AssertRefused("32,766", Host($@";D:\{new string('a', 33_000)}").Plan(FixKinds.DefaultCleanUp));
    }

    [Fact]
    public void A_value_that_is_not_plain_text_is_not_edited()
    {
        AssertRefused("REG_MULTI_SZ", Host("").SetPath(Stock, RegistryType.MultiSz).Plan(Add));
        AssertRefused("NUL", Host($"{Stock}\0more").Plan(Add));
    }

    [Fact]
    public void An_anchor_that_the_host_lacks_is_refused() => AssertRefused(@"D:\anchor", Host(Stock).Plan(Add with { Before = @"D:\anchor" }));

    [Fact]
    public void An_edit_that_would_pair_two_stray_quotes_is_refused() =>
        AssertRefused("quotes", Host("D:\\b\";D:\\x;\"D:\\a").Plan(new Fix(FixKinds.Move) { Entry = "\"D:\\a", Position = "start" }));

    [Theory]
    [InlineData("add", null, "needs 'entry'")]
    [InlineData("add", @"D:\a;D:\b", "one entry")]
    [InlineData("add", "tools", "full path")]
    [InlineData("add", @"%PATH%\x", "%PATH%")]
    [InlineData("add", @"D:\a ", "blanks")]
    [InlineData("add", "D:\\a\nb", "control")]
    [InlineData("remove", " ", "blank")]
    [InlineData("move", @"D:\a", "needs one of")]
    [InlineData("remove-invalid", @"D:\a", "takes no 'entry'")]
    [InlineData("shorten", null, "maxLength")]
    [InlineData("restore", null, "exactly one")]
    [InlineData("undo", null, "not a kind of fix")]
    public void A_faulty_request_is_turned_down_with_its_cause(string kind, string? entry, string cause) =>
        Assert.Contains(cause, Assert.Single(FixValidation.Errors([new Fix(kind) { Entry = entry }], EditTarget.MachinePath)));

    private static void AssertRefused(string reason, HostPlan plan)
    {
        Assert.Equal((PlanOutcome.Refused, plan.Before), (plan.Outcome, plan.After));
        Assert.Contains(reason, plan.Reason);
    }
}
