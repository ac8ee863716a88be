using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Tests.Fixes;

public class RestoreTests
{
    [Fact]
    public void A_whole_value_comes_back_with_its_bytes_and_type()
    {
        var source = StoredValue.FromText("C:\\Windows;D:\\a\0", RegistryType.Sz);

        Assert.Equal(source, Host("").SetPath("junk", RegistryType.Binary).Plan(new Fix(FixKinds.Restore) { Source = source }).After);
    }

    [Fact]
    public void A_plain_backup_that_holds_variables_is_restored_as_expandable() =>
        Assert.Equal(StoredValue.FromText(Stock), Host(@"D:\a").Plan(new Fix(FixKinds.Restore) { Source = StoredValue.FromText(Stock, RegistryType.Sz) }).After);

    [Theory]
    [InlineData(@"C:\a;C:\be;C:\later", @"C:\a;C:\beta;C:\c;C:\later")]
    [InlineData(@"C:\later", @"C:\a;C:\beta;C:\c;C:\later")]
    [InlineData(@"c:\A\;C:\later;C:\c", @"c:\A\;C:\beta;C:\later;C:\c")]
    public void Lost_entries_come_back_in_place_of_the_stump_and_later_additions_stay(string now, string after) => Assert.Equal(
        after,
        Host(now, @"C:\a", @"C:\later").After(new Fix(FixKinds.Restore) { Source = StoredValue.FromText(@"C:\a;C:\beta;C:\c"), LostOnly = true }));

    [Theory]
    [InlineData(@"D:\a;D:\b;D:\c", @"D:\a;D:\c", @"D:\a;D:\c;D:\theirs", @"D:\a;D:\b;D:\c;D:\theirs")]
    [InlineData(@"D:\a", @"D:\a;D:\ours", @"D:\theirs;D:\a;D:\ours", @"D:\theirs;D:\a")]
    [InlineData(@"D:\a;D:\b;D:\c", @"D:\c;D:\a;D:\b", @"D:\c;D:\a;D:\b;D:\theirs", @"D:\a;D:\b;D:\c;D:\theirs")]
    [InlineData(@"D:\a;D:\b", @"D:\a", @"D:\b;D:\a", @"D:\b;D:\a")]
    [InlineData(@"D:\a;D:\b;D:\b", @"D:\a;D:\b", @"D:\a", @"D:\a")]
    public void Undo_takes_back_our_edit_and_keeps_theirs(string before, string ours, string now, string after) =>
        Assert.Equal(after, Host(now).After(Fix.Undo(StoredValue.FromText(before), StoredValue.FromText(ours))));
}
