using PathFleet.Core.Paths;
using PathFleet.Lab;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.RemoteRegistry;

public sealed class SambaDialectTests
{
    [Theory]
    [InlineData("SMB2_10", SambaEncryption.Off, "", "SMB 2.1", "HMAC-SHA256", null)]
    [InlineData("SMB3_00", SambaEncryption.Off, "", "SMB 3.0", "AES-128-CMAC", null)]
    [InlineData("SMB3_02", SambaEncryption.Offered, "", "SMB 3.0.2", "AES-128-CMAC", "AES-128-CCM")]
    [InlineData("SMB3_11", SambaEncryption.Off, "smb2 max credits = 4", "SMB 3.1.1", "AES-128-GMAC", null)]
    [InlineData("SMB3_11", SambaEncryption.Offered, "server smb3 signing algorithms = AES-128-CMAC", "SMB 3.1.1", "AES-128-CMAC", "AES-128-GCM")]
    [InlineData("SMB3_11", SambaEncryption.Required, "server smb3 encryption algorithms = AES-256-GCM", "SMB 3.1.1", "AES-128-GMAC", "AES-256-GCM")]
    [InlineData("SMB3_11", SambaEncryption.Required, "server smb3 encryption algorithms = AES-256-CCM", "SMB 3.1.1", "AES-128-GMAC", "AES-256-CCM")]
    public async Task Reads_writes_and_lists_under_protection_that_the_host_did_not_demand(
        string protocol, SambaEncryption encryption, string setting, string dialect, string signing, string? cipher)
    {
        var options = new SambaOptions { MaxProtocol = protocol, Encryption = encryption, RequireSigning = false, Settings = [setting] };
        await using var host = await SambaHost.StartAsync(options, Cancel);
        await using var relay = host.StartRelay();
        var requests = new List<byte[]>();
        relay.Intercept = message =>
        {
            if (message is { IsRequest: true, Number: > 3 })
            {
                requests.Add(message.Bytes);
            }

            return RelayAction.Forward;
        };
        var value = StoredValue.FromText(string.Concat(Enumerable.Range(0, 4000).Select(n => $"{n:D4};")));

        await using var session = await ConnectAsync(host.Target(via: relay));
        await session.WriteValueAsync(KeyPath.MachineEnvironment, "Path", value, createKey: false, Cancel);
        var folder = await session.FolderAsync(new FolderQuery(@"C:\Windows\System32") { Listing = true, Security = true });

        Assert.Equal(new ConnectionFacts(dialect, "NTLM", signing, cipher) { Peer = $"{relay.Address}:{relay.Port}" }, session.Connection);
        Assert.Equal(value, await session.PathAsync());
        Assert.Equal(["cmd.exe", "find.exe", "kernel32.dll", "sort.exe"], folder.Listing!.Files.Order());
        Assert.NotNull(folder.SecurityDescriptor);
        Assert.All(requests, request => Assert.True(cipher is null ? (request[16] & 8) != 0 : request[0] == 0xFD));
    }

    [Fact]
    public async Task A_guest_session_is_refused()
    {
        await using var host = await SambaHost.StartAsync(new SambaOptions { MapToGuest = true, RequireSigning = false }, Cancel);

        var error = await FailureAsync(host.Target(new HostCredential { Username = "stranger", Password = "anything" }));

        Assert.Equal(HostErrorKind.Insecure, error.Kind);
        Assert.Contains("guest", error.Message);
    }

    [Fact]
    public async Task A_disabled_service_is_named_as_the_cause()
    {
        await using var host = await SambaHost.StartAsync(new SambaOptions { RemoteRegistry = false }, Cancel);

        var error = await FailureAsync(host.Target());

        Assert.Equal((HostErrorKind.ServiceUnavailable, ConnectionStep.RegistryRead), (error.Kind, error.Step));
        Assert.Contains("Remote Registry", error.Remedy);
    }

    [Fact]
    public async Task A_host_older_than_SMB_2_1_is_named_as_such()
    {
        await using var host = await SambaHost.StartAsync(new SambaOptions { MaxProtocol = "SMB2_02", RemoteRegistry = false }, Cancel);

        Assert.Contains("no SMB version", (await FailureAsync(host.Target())).Message);
    }
}
