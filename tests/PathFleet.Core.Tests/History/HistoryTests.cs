using PathFleet.Core.History;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Tests.History;

public class HistoryTests
{
    private const string Expanded = @"C:\Windows\system32;C:\Windows;C:\Windows\System32\Wbem;C:\Windows\System32\WindowsPowerShell\v1.0\;C:\Windows\System32\OpenSSH\";
    private const string Full = Stock + @";D:\alpha;D:\beta\bin;D:\gamma";

    [Fact]
    public void A_diff_tells_added_removed_and_moved_entries_and_a_new_type()
    {
        var diff = PathDiff.Between(StoredValue.FromText("a;b;c;d;e"), StoredValue.FromText("e;a;c;d;f", RegistryType.Sz));

        Assert.Equal([["f"], ["b"], ["e"]], [diff.Added, diff.Removed, diff.Moved]);
        Assert.True(diff.TypeChanged);
    }

    [Fact]
    public void Hosts_with_the_same_edit_have_the_same_signature()
    {
        Assert.Equal(Diff("a;x;b", "a;b").Signature, Diff("x;c", "c").Signature);
        Assert.NotEqual(Diff("a;x;b", "a;b").Signature, Diff("a;x;b", "a;x").Signature);
        Assert.Empty(Diff("a;b;a;c", "a;b;c").Moved);
    }

    [Theory]
    [InlineData(@"C:\Installer\bin", DriftAlarms.Wipe)]
    [InlineData("", DriftAlarms.Wipe)]
    [InlineData(Stock + @";D:\alpha;D:\be", DriftAlarms.Truncated)]
    [InlineData(Expanded + @";D:\alpha;D:\beta\bin;D:\gamma;D:\new", DriftAlarms.Flattened)]
    [InlineData(Stock + @";D:\alpha;D:\beta\bin")]
    [InlineData(Stock + @";D:\gamma;D:\alpha;D:\beta\bin;D:\new")]
    [InlineData(Full + ";")]
    public void An_accident_raises_its_alarm_and_an_ordinary_edit_none(string after, params string[] alarms) =>
        Assert.Equal(alarms, Alarms(Step(Full), Step(after)));

    [Fact]
    public void One_setx_raises_one_alarm_that_tells_of_the_cut_and_the_flattening()
    {
        var tools = string.Concat(Enumerable.Range(0, 80).Select(i => $@";D:\Tools\product{i}"));

        var alarm = Assert.Single(DriftAlarms.Detect([Step(Stock + tools), Step((Expanded + tools)[..1024])]));

        Assert.Equal(DriftAlarms.Truncated, alarm.Kind);
        Assert.Matches("cut off at 1,024.*expanded", alarm.Message);
    }

    [Fact]
    public void A_removed_entry_that_comes_back_raises_an_alarm_in_any_spelling()
    {
        Assert.Equal([DriftAlarms.EntryReturned], Alarms(Step(Full), Step(Stock, byPathFleet: true), Step(Stock + @";d:\GAMMA\")));
        Assert.Equal([DriftAlarms.EntryReturned], Alarms(Step(Full + @";D:\alpha"), Step(Full, byPathFleet: true), Step(Full + @";D:\alpha")));
    }

    [Fact]
    public void Our_own_changes_and_the_repair_of_an_accident_raise_none()
    {
        Assert.Empty(Alarms(Step(Full), Step(Stock, byPathFleet: true), Step(Full, byPathFleet: true)));
        Assert.Empty(Alarms(Step(Full), Step(@"C:\Installer"), Step(Full)));
        Assert.Empty(Alarms(Step(Full), Step(@"C:\Installer"), Step(Stock), Step(Full)));
    }

    private static PathDiff Diff(string before, string after) => PathDiff.Between(StoredValue.FromText(before), StoredValue.FromText(after));

    private static HistoryStep Step(string text, bool byPathFleet = false) => new(StoredValue.FromText(text), byPathFleet);

    private static IEnumerable<string> Alarms(params HistoryStep[] history) => DriftAlarms.Detect(history).Select(alarm => alarm.Kind);
}
