using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Tests.Paths;

public class VariableTests
{
    [Fact]
    public void Entries_expand_with_the_hosts_variables_in_any_case()
    {
        var path = PathAnalysis.Of(Host(@"%systemdrive%\go;%Kits%;%programdata%\x;").SetVariable("KITS", @"C:\k1;C:\k2").Observe());

        Assert.Equal(@"C:\go;C:\k1;C:\k2;C:\ProgramData\x;", path.Expanded);
        Assert.Equal([1, 2, 1], path.Entries.Select(entry => entry.Folders.Count));
    }

    [Fact]
    public void A_variable_inside_a_plain_one_is_not_expanded()
    {
        var host = Host($@"{Stock};%OUTER%\bin", @"C:\in\bin").SetVariable("OUTER", "%INNER%").SetVariable("INNER", @"C:\in");

        var finding = Assert.Single(host.Audit());

        Assert.Equal(("wrong-type", null), (finding.Rule, finding.Fix));
        Assert.Contains(@"OUTER is stored as REG_SZ, so the %INNER% in it is never expanded. Set OUTER to C:\in,", finding.Message);
    }

    [Theory]
    [InlineData(@"%SDK%\bin", @"C:\sdk;", "semicolon at the end of SDK")]
    [InlineData(@"%SDK%\bin", "\"C:\\sdk\"", "quotes out of the value of SDK")]
    [InlineData(@"%SDK%\bin", @"C:\sdk ", "blanks off the ends of the value of SDK")]
    [InlineData(@"%SDK%\bin", @"C:\sdk\bin", @"SDK already ends in \bin")]
    [InlineData(@"%SDK%\bin", @"C:\gone", "correct SDK")]
    [InlineData(@"%SDK%\bin", "%NOWHERE%", "No value of %NOWHERE% was found either")]
    [InlineData(@"%NOWHERE%\bin", "", "Set the machine variable NOWHERE")]
    [InlineData(@"%windir%\Extra", "", "%SystemRoot% in place of %windir%")]
    [InlineData(@"%ProgramFiles%\Common Files", "", @"Write it out as C:\Program Files\Common Files")]
    public void A_finding_about_a_variable_names_the_remedy(string entry, string value, string remedy)
    {
        var host = Host($"{Stock};{entry}", @"C:\sdk\bin", @"C:\Windows\Extra").SetVariable("SDK", value);

        Assert.Contains(remedy, Assert.Single(host.Audit()).Message);
    }

    [Fact]
    public void Percent_signs_in_the_name_of_a_folder_that_exists_are_no_variable() =>
        Assert.Empty(Host($@"{Stock};C:\Build%20Tools%202;C:\100%", @"C:\Build%20Tools%202", @"C:\100%").Audit());

    [Fact]
    public void Variables_that_refer_to_each_other_are_reported_and_kept()
    {
        var host = Host($@"{Stock};%PING%\bin")
            .SetVariable("PING", "%PONG%%PONG%", RegistryType.ExpandSz)
            .SetVariable("PONG", @"C:\%PING%%PING%", RegistryType.ExpandSz);

        Assert.Contains("refers back to itself", host.Audit().Only("undefined-variable").Message);
        Assert.Equal(PlanOutcome.Unchanged, host.Plan(FixKinds.DefaultCleanUp).Outcome);
    }

    [Theory]
    [InlineData("")]
    [InlineData("x")]
    public void Variables_that_multiply_at_each_level_do_not_hang_it(string seed)
    {
        var host = Host($"{Stock};%V30%").SetVariable("V0", seed);
        for (var level = 1; level <= 30; level++)
        {
            host.SetVariable($"V{level}", string.Concat(Enumerable.Repeat($"%V{level - 1}%", 10)), RegistryType.ExpandSz);
        }

        Assert.Contains(seed.Length == 0 ? "empty-entry" : "undefined-variable", host.Rules());
    }
}
