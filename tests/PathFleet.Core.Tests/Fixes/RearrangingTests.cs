using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;
using PathFleet.Remote.Demo;

namespace PathFleet.Core.Tests.Fixes;

public class RearrangingTests
{
    [Fact]
    public void Reorder_is_stable_and_respells_nothing() => Assert.Equal(
        @"c:\windows\;%SystemRoot%\system32;D:\y;C:\Windows\Temp;D:\x;\\nas\b;\\nas\a;",
        Host(@"\\nas\b;D:\y;c:\windows\;C:\Windows\Temp;\\nas\a;%SystemRoot%\system32;D:\x;").After(new Fix(FixKinds.Reorder)));

    [Fact]
    public void Absent_windows_entries_follow_those_present_and_bring_their_type()
    {
        var host = Host("").SetPath(@"D:\x;C:\Windows\System32;C:\Windows;D:\y", RegistryType.Sz).Delete(@"C:\Windows\System32\OpenSSH");

        Assert.Equal(
            StoredValue.FromText(@"D:\x;C:\Windows\System32;C:\Windows;%SystemRoot%\System32\Wbem;%SYSTEMROOT%\System32\WindowsPowerShell\v1.0\;D:\y"),
            host.Plan(new Fix(FixKinds.RestoreWindowsEntries)).After);
    }

    [Fact]
    public void A_host_with_no_path_at_all_gets_the_stock_one() =>
        Assert.Equal(Stock, new SimulatedHost("bare") { Path = null }.After(new Fix(FixKinds.RestoreWindowsEntries)));

    [Fact]
    public void Fixing_the_type_leaves_the_text() =>
        Assert.Equal(StoredValue.FromText($"{Stock};;"), Host("").SetPath($"{Stock};;", RegistryType.Sz).Plan(new Fix(FixKinds.FixType)).After);

    [Theory]
    [InlineData(80, @"C:\Report Tools;C:\Enterprise Backup Agent\bin;C:\No Short Name")]
    [InlineData(50, @"C:\Report Tools;C:\EN7F2A~1\bin;C:\No Short Name")]
    [InlineData(10, @"C:\REPORT~4;C:\EN7F2A~1\bin;C:\No Short Name")]
    public void Shorten_takes_the_hosts_names_by_biggest_saving_until_the_value_fits(int maxLength, string after)
    {
        string[] folders = [@"C:\Report Tools", @"C:\Enterprise Backup Agent\bin", @"C:\No Short Name"];
        var host = Host(string.Join(';', folders), folders).AddFolder(folders[1], "backup.exe")
            .SetShortName(@"C:\Report Tools", "REPORT~4")
            .SetShortName(@"C:\Enterprise Backup Agent", "EN7F2A~1");

        var plan = host.Plan(new Fix(FixKinds.Shorten) { MaxLength = maxLength });

        Assert.Equal(after, plan.After!.Text);
        Assert.Empty(plan.CommandChanges);
        Assert.Equal(after.Length > maxLength, plan.Notes.Count > 0);
    }
}
