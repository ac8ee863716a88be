using PathFleet.Lab;
using PathFleet.Tests.Manual;

namespace PathFleet.Tests.Packaging;

/// <summary>The manual's steps, on the linux-x64 archive, under a real systemd on a machine that has no .NET.</summary>
[Trait("Runs", "once")]
[Trait("Checks", "deploy")]
public sealed class SystemdTests
{
    private const string AsService = "sudo -u pathfleet /opt/pathfleet/pathfleet";
    private const string Curl = $"curl --silent --show-error --fail-with-body --cacert tls.crt --resolve {SiteCertificate.Host}:443:127.0.0.1";
    private const string Credentials = $"https://{SiteCertificate.Host}/api/v1/credentials";
    private const string ReadKeys = "grep --no-filename '<value>' /var/lib/pathfleet/keys/*";

    private static readonly ManualPage Deployment = new("docs/deployment.md");

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_documented_steps_install_serve_port_443_back_up_and_restore()
    {
        var build = await ReleaseBuild.GetAsync(Cancel);
        await using var machine = await SystemdMachine.BootAsync(new Dictionary<string, string> { ["/downloads"] = build.Packages }, Cancel);
        Task<string> Run(string script) => machine.RunAsync(script, Cancel);
        await Run("cd /downloads; sha256sum --check ./*.sha256; ln --symbolic /downloads/*.tar.gz /root");

        Assert.Contains("http://localhost:5080/welcome?key=", await Run(Deployment.Blocks("systemd", "sh").Single()));
        Assert.Equal("active\nenabled", await Run("systemctl is-active pathfleet; systemctl is-enabled pathfleet"));
        Assert.Equal("", await Run("systemd-analyze verify pathfleet.service; test -f /opt/pathfleet/PowerShell/PathFleet/PathFleet.psd1"));

        await Run(SiteCertificate.WritingScript());
        await Run(Deployment.Blocks("HTTPS under systemd", "sh").Single());
        Assert.Equal("ok", await Run($"{Curl} https://{SiteCertificate.Host}/readyz"));

        var token = await Run($"{AsService} token create --user admin --role admin --data /var/lib/pathfleet");
        var api = $"{Curl} --header 'Authorization: Bearer {token}'";
        await Run($"{api} --json '{Credential("before")}' {Credentials}");
        var keys = await Run(ReadKeys);
        var backupAndRestore = Deployment.Blocks("Backup and restore", "sh");
        await Run(backupAndRestore[0]);
        await Run($"{api} --json '{Credential("after")}' {Credentials}");

        await Run(backupAndRestore[1]);
        var restored = await Run($"{api} {Credentials}");
        Assert.Contains("\"before\"", restored);
        Assert.DoesNotContain("\"after\"", restored);
        Assert.Equal(keys, await Run(ReadKeys));
        Assert.Equal("", await Run("find /var/lib/pathfleet /var/lib/pathfleet/keys /var/backups/pathfleet/* -maxdepth 0 -perm /077"));

        await AssertRestartsAfterACrashAsync(machine);
        await AssertABadSettingFailsTheStartAsync(machine);
    }

    private static string Credential(string name) => $$"""{"name":"{{name}}","username":"auditor","password":"secret","scope":["*.corp.example"]}""";

    private static async Task AssertRestartsAfterACrashAsync(SystemdMachine machine)
    {
        await machine.RunAsync("systemctl kill --signal KILL pathfleet", Cancel);
        await machine.RunAsync($"{AsService} ready --wait 120 --data /var/lib/pathfleet", Cancel);
        Assert.Equal("1", await machine.RunAsync("systemctl show --value --property NRestarts pathfleet", Cancel));
    }

    private static async Task AssertABadSettingFailsTheStartAsync(SystemdMachine machine)
    {
        const string Script = """
            systemctl stop pathfleet
            systemctl show --property Result pathfleet
            echo PathFleet__Writes__ReedOnly=true >/etc/pathfleet/environment
            systemctl start pathfleet 2>/dev/null || echo refused
            until journalctl --unit pathfleet | grep 'ReedOnly is not a setting' >/dev/null; do sleep 0.1; done
            """;
        Assert.Equal("Result=success\nrefused", await machine.RunAsync(Script, Cancel));
    }
}
