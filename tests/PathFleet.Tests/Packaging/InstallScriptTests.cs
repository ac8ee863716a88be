using PathFleet.Lab;

namespace PathFleet.Tests.Packaging;

[Trait("Runs", "once")]
[Trait("Checks", "deploy")]
public sealed class InstallScriptTests
{
    [Fact]
    public async Task The_scripts_install_upgrade_rerun_and_uninstall_on_a_simulated_server() =>
        Assert.Contains("Failed: 0", await Pester.RunAsync("tests/PathFleet.Tests/Packaging/Scripts", TestContext.Current.CancellationToken));
}
