using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Remote;

namespace PathFleet.Tests.Transports;

/// <summary>What whole scans by the service cost on the wire, versions and permissions included.</summary>
[Trait("Runs", "once")]
public sealed class ScanCostTests : IAsyncLifetime
{
    private static readonly string[] Scope = ["127.0.0.0/8"];
    private static readonly string[] Patience = ["Connection:ConnectTimeout", "Connection:ReplyTimeout", "Scans:HostDeadline"];

    private TestService _service = null!;
    private ApiClient _api = null!;
    private string _host = "";
    private int _hosts;

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync()
    {
        _service = await TestService.StartAsync(null, [.. Patience.Select(setting => ($"PathFleet:{setting}", (string?)"00:10:00"))]);
        _api = await _service.ClientAsync();
    }

    public ValueTask DisposeAsync() => _service.DisposeAsync();

    [Fact]
    public async Task A_lived_in_host_takes_30_round_trips_over_SMB_and_14_when_it_has_not_changed()
    {
        await using var samba = await SambaHost.StartAsync(new SambaOptions { Lsa = true }, Cancel);
        await SampleHost.LivedIn(30).SeedAsync(samba, Cancel);
        await using var relay = samba.StartRelay();
        await AddCredentialAsync(SambaHost.Admin);

        await AssertRoundTripsAsync(relay, most: 30, () => ScanANewHostAsync(relay, "registry"));
        await AssertRoundTripsAsync(relay, most: 14, () => ScanAsync(changed: 0));
    }

    // Half of these go on the ACLs of programs, a message each.
    [Theory]
    [InlineData(30, 55)]
    [InlineData(100, 75)]
    public async Task Over_CIM_a_lived_in_hosts_hundreds_of_messages_share_their_round_trips(int entries, int most)
    {
        await using var winRm = WinRmHost.Start();
        SampleHost.LivedIn(entries).Seed(winRm.Windows);
        await using var relay = winRm.StartRelay();
        await AddCredentialAsync(WinRmHost.Admin);

        await AssertRoundTripsAsync(relay, most, () => ScanANewHostAsync(relay, "cim"));
    }

    [Fact]
    public async Task Over_CIM_an_unchanged_host_sends_under_a_quarter_of_its_first_bytes()
    {
        await using var winRm = WinRmHost.Start();
        SampleHost.LivedIn(30).Seed(winRm.Windows);
        await using var relay = winRm.StartRelay();
        await AddCredentialAsync(WinRmHost.Admin);
        await ScanANewHostAsync(relay, "cim");
        var first = relay.BytesReceived;

        // This one reads the permissions of the programs that the first had no room for.
        await ScanAsync(changed: null);
        relay.ResetCounts();

        await ScanAsync(changed: 0);

        Assert.InRange(relay.BytesReceived, 1, first / 4);
    }

    [Fact]
    public async Task A_rescan_that_asked_ahead_sees_what_a_first_scan_sees_of_a_host_that_has_changed()
    {
        await using var samba = await SambaHost.StartAsync(Cancel);
        await (SampleHost.LivedIn(12) with { System32Files = 0 }).SeedAsync(samba, Cancel);
        await using var relay = samba.StartRelay();
        await AddCredentialAsync(SambaHost.Admin);
        await ScanANewHostAsync(relay, "registry");

        // A missing folder appears, one goes, a program loses its version, an entry is added, and the user's PATH changes.
        await samba.Drives.CreateFilesAsync([@"C:\Program Files\Product 001\bin\git.exe", @"C:\New\find.exe"], Cancel);
        samba.Drives.Delete(@"C:\Program Files\Product 005");
        await File.WriteAllBytesAsync(samba.Drives.LocalPath(@"C:\Program Files\Product 004\bin\java.exe"), [], Cancel);
        await samba.SetPathAsync($@"C:\New;C:\Program Files;{(await samba.ReadPathAsync(Cancel))!.Text}", Cancel);
        await samba.SeedAsync(new RegistrySeed().AddUser("S-1-5-21-1-2-3-1001", @"C:\Users\sample", @"C:\Gone"), Cancel);
        await ScanAsync(changed: 1);
        await ScanANewHostAsync(relay, "registry");

        // Equal observations are stored once.
        var observations = await _service.UseAsync(
            (Storage.FleetDbContext db) => Task.FromResult(db.HostStates.Select(state => state.ObservationId).ToList()));
        Assert.Equal(observations[0], observations[1]);
    }

    // A busy machine can make the relay count too many, never too few, and a longer delay mends that.
    private static async Task AssertRoundTripsAsync(TcpRelay relay, int most, Func<Task> scan)
    {
        var trips = int.MaxValue;
        for (var delay = 100; trips > most && delay <= 1600; delay *= 2)
        {
            relay.Delay = TimeSpan.FromMilliseconds(delay);
            relay.ResetCounts();
            await scan();
            trips = relay.RoundTrips;
            TestContext.Current.SendDiagnosticMessage($"{trips} round trips at {delay} ms, of {most} allowed");
        }

        Assert.InRange(trips, 1, most);
    }

    private async Task AddCredentialAsync(HostCredential account) =>
        await _api.PostAsync("credentials", new { name = "lab", account.Username, account.Domain, account.Password, scope = Scope });

    private async Task ScanANewHostAsync(TcpRelay relay, string transport)
    {
        _host = $"web{++_hosts}";
        await _api.PostAsync("hosts", new { hosts = new[] { new { name = _host, relay.Address, relay.Port, transport } } });
        await ScanAsync(changed: null);
    }

    private async Task ScanAsync(int? changed)
    {
        var scan = await _api.ScanAsync(new { hosts = new List<string> { _host } });
        Assert.Equal((0, changed ?? (int)scan["changed"]!), ((int)scan["failed"]!, (int)scan["changed"]!));
    }
}
