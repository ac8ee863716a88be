using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Npgsql;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Tests.Transports;

namespace PathFleet.Tests.Packaging;

/// <summary>What Wine's service manager is told. It has no recovery, which on Windows follows from an exit code other than 0.</summary>
[Trait("Runs", "once")]
[Collection(nameof(SharedWine))]
public sealed class WindowsServiceTests(SharedWine shared)
{
    private const int ErrorExceptionInService = 1064;
    private const string Absent = "0123456789ABCDEF0123456789ABCDEF01234567";

    private readonly string _data = $@"C:\data-{Guid.NewGuid():N}";

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("Cannot listen on http://127.0.0.1:", """{ "Urls": "http://BUSY" }""")]
    [InlineData("Writes:ReedOnly is not a setting", """{ "PathFleet": { "Writes": { "ReedOnly": true } } }""")]
    [InlineData("Failed to load configuration", """{ "PathFleet": """)]
    [InlineData($"The certificate {Absent}", $$"""{ "Urls": "https://127.0.0.1:0", "PathFleet:Web:CertificateThumbprint": "{{Absent}}" }""")]
    public async Task A_failed_start_is_reported_as_one_with_its_cause_in_both_logs(string cause, string settings)
    {
        var wine = await shared.MachineAsync();
        using var squatter = new TcpListener(IPAddress.Loopback, 0);
        squatter.Start();
        Directory.CreateDirectory(wine.LocalPath(_data));
        File.WriteAllText(wine.LocalPath($@"{_data}\appsettings.json"), settings.Replace("BUSY", $"{squatter.LocalEndpoint}"));
        var earlierEvents = wine.ServiceEvents.Length;

        await using var service = await WineService.StartAsync(wine, ["serve", "--data", _data], Cancel);

        Assert.Equal(("STOPPED", ErrorExceptionInService), await AfterAsync(service, "START_PENDING"));
        Assert.Contains(cause, ReadLogs(wine));
        Assert.Contains(cause, wine.ServiceEvents[earlierEvents..]);
    }

    [Fact]
    public async Task An_evicted_node_stops_as_a_failure()
    {
        var wine = await shared.MachineAsync();
        using var install = TestInstall.OnPostgres().With(("PathFleet:Node:Lease", "00:00:05"));
        var settings = install.Settings.Select(setting => $"--{setting.Key}={setting.Value}");
        await using var service = await WineService.StartAsync(wine, ["serve", "--data", _data, "--urls", "http://127.0.0.1:0", .. settings], Cancel);
        Assert.Equal(("RUNNING", 0), await AfterAsync(service, "START_PENDING"));

        await using var database = NpgsqlDataSource.Create(install.Postgres!);
        await using var evict = database.CreateCommand("""DELETE FROM "Nodes" """);
        await evict.ExecuteNonQueryAsync(Cancel);

        Assert.Equal(("STOPPED", ErrorExceptionInService), await AfterAsync(service, "RUNNING", "STOP_PENDING"));
        Assert.Contains("its work has passed to others", wine.ServiceEvents);
    }

    // Wine 8 cannot accept a TLS connection, so ThumbprintTests make the handshake on Linux.
    [Fact]
    public async Task It_starts_with_the_machine_certificate_of_that_thumbprint_and_a_requested_stop_is_no_failure()
    {
        var wine = await shared.MachineAsync();
        using var wanted = SiteCertificate.Create();
        using var namesake = SiteCertificate.Create(days: 9);
        await AddToMachineStoreAsync(wine, wanted, namesake);
        string[] serve = ["serve", "--data", _data, "--urls", "https://127.0.0.1:0", $"--PathFleet:Web:CertificateThumbprint={wanted.Thumbprint}"];

        await using var service = await WineService.StartAsync(wine, serve, Cancel);
        Assert.Equal(("RUNNING", 0), await AfterAsync(service, "START_PENDING"));
        await service.StopAsync(Cancel);

        Assert.Equal(("STOPPED", 0), await AfterAsync(service, "RUNNING", "STOP_PENDING"));
        Assert.Contains($"HTTPS uses the certificate \"{wanted.Thumbprint}\"", ReadLogs(wine));
    }

    private static Task<(string State, int ExitCode)> AfterAsync(WineService service, params string[] passingStates) =>
        Wait.UntilAsync(() => service.QueryAsync(Cancel), status => !passingStates.Contains(status.State));

    private static Task<string> AddToMachineStoreAsync(WineMachine wine, params X509Certificate2[] certificates)
    {
        var files = certificates.Select(certificate => $"'{Convert.ToBase64String(certificate.Export(X509ContentType.Pkcs12, "lab"))}'");
        var script = $$"""
            using namespace System.Security.Cryptography.X509Certificates
            $store = [X509Store]::new('My', 'LocalMachine', 'ReadWrite')
            {{string.Join(',', files)}} | ForEach-Object {
                $store.Add([X509Certificate2]::new([Convert]::FromBase64String($_), 'lab', 'PersistKeySet, Exportable'))
            }
            $store.Close()
            """;
        return wine.RunPowerShellAsync(script, Cancel);
    }

    private string ReadLogs(WineMachine wine) => string.Concat(Directory.GetFiles(wine.LocalPath($@"{_data}\logs")).Select(File.ReadAllText));
}
