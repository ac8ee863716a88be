using System.Buffers.Binary;
using PathFleet.Harness;
using PathFleet.Lab;

namespace PathFleet.Tests.Inventory.Credentials;

/// <summary>Eight hosts, each a relay in front of one Samba. The first five misbehave, and are dialled first.</summary>
[Trait("Runs", "once")]
public sealed class HangingLogonTests : IAsyncLifetime
{
    private const int Bad = 5;

    private static readonly string[] Scope = ["127.0.0.0/8"];

    private readonly List<TcpRelay> _relays = [];
    private SambaHost _samba = null!;
    private TestService _service = null!;
    private ApiClient _api = null!;
    private int _proofs;

    public async ValueTask InitializeAsync()
    {
        _samba = await SambaHost.StartAsync(TestContext.Current.CancellationToken);
        _relays.AddRange(Enumerable.Range(0, 8).Select(_ => _samba.StartRelay()));
        _service = await TestService.StartAsync(
            null, ("PathFleet:Connection:ConnectTimeout", "00:10:00"), ("PathFleet:Connection:ReplyTimeout", "00:10:00"));
        _api = await _service.ClientAsync();
        var hosts = _relays.Select((relay, number) => new { name = $"web{number}", address = relay.Address, port = relay.Port });
        await _api.PostAsync("hosts", new { hosts });
    }

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(_relays.Select(relay => relay.DisposeAsync().AsTask()));
        await _service.DisposeAsync();
        await _samba.DisposeAsync();
    }

    [Fact]
    public async Task Healthy_hosts_are_read_while_five_others_still_hang_in_their_logon()
    {
        await AddCredentialAsync(SambaHost.Admin.Password!);
        Misbehave(message => message.IsSessionSetup ? RelayAction.Drop : RelayAction.Forward);

        Assert.Equal(0, await FailuresAmongTheHealthyAsync());
    }

    [Fact]
    public async Task A_stale_password_is_sent_twice_though_five_hosts_hang()
    {
        await AddCredentialAsync("stale");
        Misbehave(message => message.IsSessionSetup ? RelayAction.Drop : RelayAction.Forward);

        Assert.Equal((3, 2), (await FailuresAmongTheHealthyAsync(), _proofs));
        Assert.NotNull((await _api.GetAsync("credentials/main"))["suspendedAt"]);
    }

    [Theory]
    [InlineData(0xC000015B)]
    [InlineData(0xC0000070)]
    public async Task Hosts_whose_policy_forbids_the_logon_do_not_suspend_the_credential(uint status)
    {
        await AddCredentialAsync(SambaHost.Admin.Password!);
        Misbehave(message =>
        {
            if (message is { IsSessionSetup: true, IsRequest: false, Number: 3 })
            {
                BinaryPrimitives.WriteUInt32LittleEndian(message.Bytes.AsSpan(8), status);
            }

            return RelayAction.Forward;
        });

        var forbidden = await _api.ScanAsync(new { hosts = Enumerable.Range(0, Bad).Select(number => $"web{number}") });

        Assert.Equal((Bad, Bad), ((int)forbidden["failed"]!, _proofs));
        Assert.Contains("policy", (await _api.GetAsync("hosts/web4"))["error"]!.ToJsonString());
        Assert.Null((await _api.GetAsync("credentials/main"))["suspendedAt"]);
    }

    private async Task<int> FailuresAmongTheHealthyAsync()
    {
        var path = $"scans/{(await _api.PostAsync("scans", new { all = true }))["id"]}";
        var scan = await Wait.UntilAsync(() => _api.GetAsync(path), scan => (int)scan["done"]! >= 3);
        Assert.Equal(3, (int)scan["done"]!);
        return (int)scan["failed"]!;
    }

    private async Task AddCredentialAsync(string password) =>
        await _api.PostAsync("credentials", new { name = "main", SambaHost.Admin.Username, password, scope = Scope });

    private void Misbehave(Func<RelayedMessage, RelayAction> fault)
    {
        foreach (var (number, relay) in _relays.Index())
        {
            // So that the healthy hosts come to the gate last.
            relay.Delay = number < Bad ? TimeSpan.Zero : TimeSpan.FromMilliseconds(100);
            relay.Intercept = message =>
            {
                Interlocked.Add(ref _proofs, message.IsNtlmProof ? 1 : 0);
                return number < Bad ? fault(message) : RelayAction.Forward;
            };
        }
    }
}
