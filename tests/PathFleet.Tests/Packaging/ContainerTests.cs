using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using PathFleet.Lab;
using PathFleet.Tests.Manual;

namespace PathFleet.Tests.Packaging;

/// <summary>With no Docker engine: Compose reads its files, and the Dockerfile's commands run in a container of systemd's.</summary>
[Trait("Runs", "once")]
[Trait("Checks", "deploy")]
public sealed class ContainerTests
{
    // APP_UID in Microsoft's images.
    private const int User = 1654;
    private const string NoOverrides = "services: { pathfleet: {} }";

    private static readonly ManualPage Deployment = new("docs/deployment.md");

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public async Task No_two_services_build_the_same_image()
    {
        var services = await ComposeAsync(NoOverrides);

        var images = services.Where(service => service.Value!["build"] is not null).Select(service => (string)service.Value!["image"]!);
        Assert.Equal(["pathfleet", "pathfleet-node1", "pathfleet-node2"], images.Order());
    }

    [Theory]
    [InlineData("http")]
    [InlineData("https")]
    public async Task The_health_check_passes_while_the_service_runs_and_not_otherwise(string scheme)
    {
        var overrides = scheme == "https" ? Deployment.Blocks("HTTPS in a container", "yaml").Single() : NoOverrides;
        var variables = (await ComposeAsync(overrides))["pathfleet"]!["environment"]!.AsObject().Select(entry => $"'{entry.Key}={entry.Value}'");
        var asInImage = $"setpriv --reuid {User} --regid {User} --clear-groups " +
            $"env --chdir=/ DOTNET_ROOT=/dotnet HOME=/home/app {Dockerfile.After("ENV")} {string.Join(' ', variables)}";
        var healthCheck = $"{asInImage} {Dockerfile.CommandOf("HEALTHCHECK")}";
        await using var machine = await BootAsync();
        await machine.RunAsync($"install --directory --owner {User} --mode 700 /data; mkdir /tls; cd /tls; {SiteCertificate.WritingScript()}", Cancel);
        Assert.Equal("1", await machine.RunAsync($"{healthCheck} >/dev/null || echo $?", Cancel));

        var readOnly = "--property ProtectSystem=strict --property ReadWritePaths=/data --property PrivateTmp=yes";
        await machine.RunAsync($"systemd-run {readOnly} {asInImage} {Dockerfile.CommandOf("ENTRYPOINT")} {Dockerfile.CommandOf("CMD")}", Cancel);

        await machine.RunAsync($"until {healthCheck}; do sleep 1; done", Cancel);
        var ask = $"curl --silent --show-error --cacert /tls/tls.crt --resolve {SiteCertificate.Host}:8080:127.0.0.1";
        Assert.Equal("ok", await machine.RunAsync($"{ask} {scheme}://{SiteCertificate.Host}:8080/readyz", Cancel));
    }

    private static async Task<SystemdMachine> BootAsync()
    {
        var folders = new Dictionary<string, string>
        {
            ["/app"] = (await ReleaseBuild.GetAsync(Cancel)).ContainerApp,
            ["/dotnet"] = Path.GetFullPath($"{RuntimeEnvironment.GetRuntimeDirectory()}/../../.."),
        };
        return await SystemdMachine.BootAsync(folders, Cancel);
    }

    /// <summary>The services, as Compose understands docker-compose.yml with a second file over it.</summary>
    private static async Task<JsonObject> ComposeAsync(string overrides)
    {
        const string Script = """
            set -o pipefail
            "$0" --file "$1" --file <(echo "$2") --profile cluster config |
                /usr/bin/python3 -c 'import json, sys, yaml; json.dump(yaml.safe_load(sys.stdin), sys.stdout)'
            """;
        string[] arguments = ["-c", Script, LabRequirement.RequireProgram("docker-compose"), Checkout.PathOf("docker-compose.yml"), overrides];
        return JsonNode.Parse(await LabProcess.RunAsync("bash", arguments, Cancel))!["services"]!.AsObject();
    }
}
