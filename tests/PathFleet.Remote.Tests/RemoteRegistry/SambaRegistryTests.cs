using PathFleet.Core.Paths;
using PathFleet.Lab;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.RemoteRegistry;

public sealed class SambaRegistryTests(SharedSamba samba) : IClassFixture<SharedSamba>
{
    [Theory]
    [InlineData(RegistryType.ExpandSz, 65534)]
    [InlineData(RegistryType.Binary, 70001)]
    [InlineData(RegistryType.Sz, 3)]
    [InlineData(RegistryType.Sz, 0)]
    public async Task An_independent_client_finds_exactly_the_bytes_and_type_written(RegistryType type, int length)
    {
        var host = await samba.GetAsync();
        var bytes = new byte[length];
        new Random(length).NextBytes(bytes);
        var (key, value) = (KeyPath.Backups.Child($@"Users\{length}"), new StoredValue(type, bytes));
        await using var session = await ConnectAsync(host.Target());

        await session.WriteValueAsync(key, "Välue", value, createKey: true, Cancel);

        Assert.Equal(value, await host.ReadValueAsync(key, "Välue", Cancel));
        Assert.Equal(value, (await session.KeyAsync(new KeyQuery(key) { ValueNames = ["välue", "other"] })).EnsureRead().Values.Single().Raw);
        Assert.Equal(new ValueReading("Välue", type, value), (await session.KeyAsync(new KeyQuery(key) { AllValues = true })).EnsureRead().Values.Single());
    }

    [Fact]
    public async Task Many_keys_and_values_come_back_whole_and_in_the_order_asked()
    {
        var host = await samba.GetAsync();
        var (wide, sids) = (KeyPath.Machine(@"SOFTWARE\Wide"), Enumerable.Range(1001, 12).Select(rid => $"S-1-5-21-1-2-3-{rid}").ToList());
        var seed = sids.Aggregate(new RegistrySeed(), (seed, sid) => seed.AddUser(sid, @"C:\Users\user1", sid));
        await host.SeedAsync(Enumerable.Range(0, 70).Aggregate(seed, (seed, n) => seed.Set(wide, $"v{n}", $"{n}")), Cancel);
        await using var session = await ConnectAsync(host.Target());

        var keys = await session.ReadKeysAsync(
            [
                new KeyQuery(wide) { AllValues = true },
                new KeyQuery(new KeyPath(Hive.Users, "")) { SubKeyNames = true },
                new KeyQuery(wide.Child("absent")) { AllValues = true },
                .. sids.Select(sid => new KeyQuery(KeyPath.UserEnvironment(sid)) { AllValues = true }),
            ],
            Cancel);

        Assert.Equal(Enumerable.Range(0, 70).Select(n => $"v{n}={n}"), keys[0].Values.Select(value => $"{value.Name}={value.Raw!.Text}"));
        Assert.Equal(sids, keys[1].SubKeyNames.Order());
        Assert.Equal(KeyState.Missing, keys[2].State);
        Assert.Equal(sids, keys.Skip(3).Select(key => key.Find("Path")!.Raw!.Text));
    }

    [Fact]
    public async Task Deleting_is_idempotent_and_writing_creates_no_key_unasked()
    {
        var host = await samba.GetAsync();
        var key = KeyPath.Machine(@"SOFTWARE\Scratch");
        await using var session = await ConnectAsync(host.Target());

        await session.DeleteValueAsync(key, "x", Cancel);
        await Assert.ThrowsAsync<HostException>(() => session.WriteValueAsync(key, "x", StoredValue.FromText("1"), createKey: false, Cancel));
        await session.WriteValueAsync(key, "x", StoredValue.FromText("1"), createKey: true, Cancel);
        await session.DeleteValueAsync(key, "x", Cancel);
        await session.DeleteValueAsync(key, "x", Cancel);

        Assert.Null(await host.ReadValueAsync(key, "x", Cancel));
    }

    [Fact]
    public async Task An_ordinary_user_is_denied_a_write()
    {
        var host = await samba.GetAsync();
        await using var session = await ConnectAsync(host.Target(SambaHost.User));

        var error = await Assert.ThrowsAsync<HostException>(() =>
            session.WriteValueAsync(KeyPath.MachineEnvironment, "Path", StoredValue.FromText("x"), createKey: false, Cancel));

        Assert.Equal(HostErrorKind.AccessDenied, error.Kind);
        Assert.Equal(StockWindows.Path, (await session.PathAsync())!.Text);
    }

    [Fact]
    public async Task A_wrong_password_is_tried_once()
    {
        await using var relay = (await samba.GetAsync()).StartRelay();

        var error = await FailureAsync((await samba.GetAsync()).Target(new HostCredential { Username = SambaHost.Admin.Username, Password = "wrong" }, relay));

        Assert.Equal(HostErrorKind.LogonFailed, error.Kind);
        Assert.Equal((1, 3), (relay.Connections, relay.Requests));
    }

    [Fact]
    public async Task A_cut_at_any_request_after_the_offer_fails_the_read_as_unreachable()
    {
        var host = await samba.GetAsync();
        for (var request = 3; request <= 9; request++)
        {
            await using var relay = host.StartRelay();
            relay.CutBeforeRequest(request);

            Assert.Equal(HostErrorKind.Unreachable, (await FailureAsync(host.Target(via: relay))).Kind);
        }
    }
}
