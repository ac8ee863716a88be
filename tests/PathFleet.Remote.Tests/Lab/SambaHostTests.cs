using PathFleet.Core.Paths;
using PathFleet.Lab;
using PathFleet.Remote.Observing;
using PathFleet.Remote.Tests.RemoteRegistry;

namespace PathFleet.Remote.Tests.Lab;

public sealed class SambaHostTests
{
    [Fact]
    public async Task The_independent_client_reads_exactly_what_was_seeded_until_a_reset()
    {
        var cancel = TestContext.Current.CancellationToken;
        await using var host = await SambaHost.StartAsync(new SambaOptions { Encryption = SambaEncryption.Required }, cancel);
        var odd = new StoredValue((RegistryType)0x1234, [1, 0, 0xD8]);
        var longPath = StoredValue.FromText(new string('é', 20_000));
        var user = KeyPath.UserEnvironment("S-1-5-21-1-2-3-1001");
        await host.SeedAsync(new RegistrySeed().Set(user, "Odd", odd).Set(KeyPath.MachineEnvironment, "Path", longPath), cancel);

        Assert.Equal(odd, await host.ReadValueAsync(user, "Odd", cancel));
        Assert.Equal(longPath, await host.ReadPathAsync(cancel));

        await host.StopAsync();
        await host.ResetAsync(cancel);
        await host.ResumeAsync(cancel);

        Assert.Null(await host.ReadValueAsync(user, "Odd", cancel));
        Assert.Equal(StoredValue.FromText(StockWindows.Path), await host.ReadPathAsync(cancel));
        Assert.NotNull(await host.ReadValueAsync(StockWindows.ProfileList, "ProgramData", cancel));
    }

    [Fact]
    public async Task A_host_just_started_serves_a_second_client_while_the_first_holds_many_pipes()
    {
        var cancel = TestContext.Current.CancellationToken;
        await using var host = await SambaHost.StartAsync(cancel);
        await using var first = await Dial.ConnectAsync(host.Target());

        await HostObserver.ObserveAsync(first, new ObserveOptions(), cancel);

        Assert.Equal(StoredValue.FromText(StockWindows.Path), await host.ReadPathAsync(cancel));
        Assert.Equal(StoredValue.FromText(StockWindows.Path), await first.PathAsync());
    }
}
