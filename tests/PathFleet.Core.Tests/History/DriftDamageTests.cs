using PathFleet.Core.History;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Tests.History;

public sealed class DriftDamageTests
{
    private const string Earlier = @"%SystemRoot%\system32;%JDK%\bin;C:\Tools";

    [Theory]
    [InlineData(Earlier + @";C:\New", true)]
    [InlineData(@"%SYSTEMROOT%\System32\;C:\Tools", true)]
    [InlineData(@"%SystemRoot%\system32;C:\jdk\bin;C:\Tools", false)]
    [InlineData(@"C:\Installer", false)]
    public void A_flattening_is_mended_when_no_folder_is_left_written_out(string now, bool isMended) =>
        Assert.Equal(isMended, Flattened(Earlier, now).HowMended() is not null);

    [Theory]
    [InlineData(Earlier, @"C:\Windows\system32;C:\Later", @"replace C:\Windows\system32 with %SystemRoot%\system32")]
    [InlineData(@"%SystemRoot%\system32;%LIST%", @"C:\Windows\system32;C:\a;C:\b", "restore from snapshot 7")]
    public void Only_a_list_variable_takes_the_whole_earlier_value(string earlier, string now, string repair) =>
        Assert.Equal(repair, Assert.Single(Flattened(earlier, now).Repair(7)).Describe());

    private static DriftDamage Flattened(string earlier, string now) => new(
        new DriftAlarm(DriftAlarms.Flattened, "", [.. earlier.Split(';').Where(entry => entry.Contains('%'))]), Host(earlier), Host(now));

    private static PathAnalysis Host(string path) => PathAnalysis.Of(new HostObservation
    {
        Path = StoredValue.FromText(path),
        Variables =
        [
            new("SystemRoot", @"C:\Windows", VariableSource.BuiltInMachine),
            new("JDK", @"C:\jdk", VariableSource.MachineSz),
            new("LIST", @"C:\a;C:\b", VariableSource.MachineSz),
        ],
    });
}
