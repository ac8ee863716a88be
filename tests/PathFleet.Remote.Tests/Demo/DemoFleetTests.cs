using PathFleet.Core.HostLists;
using PathFleet.Core.Paths;
using PathFleet.Remote.Demo;

namespace PathFleet.Remote.Tests.Demo;

public sealed class DemoFleetTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("pathfleet-").FullName;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void A_seed_always_gives_the_same_hosts_and_another_seed_others()
    {
        Assert.Equal(Names(seed: 1), Names(seed: 1));
        Assert.NotEqual(Names(seed: 1), Names(seed: 2));

        IEnumerable<string> Names(int seed) => Enumerable.Range(0, 50).Select(index => Fleet(seed).Describe(index).Name);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-7)]
    public async Task Every_host_answers_or_fails_as_it_is_described(int seed)
    {
        var fleet = Fleet(seed);
        foreach (var host in Enumerable.Range(0, 3000).Select(fleet.Describe))
        {
            var failure = await Record.ExceptionAsync(async () => Assert.NotEmpty((await ReadPathAsync(fleet, host.Name))!.Text));
            Assert.Equal(host.Failure is HostErrorKind.CredentialSuspended or HostErrorKind.OutOfScope ? null : host.Failure, failure is null ? null : Assert.IsType<HostException>(failure).Kind);
        }
    }

    [Theory]
    [InlineData("localhost")]
    [InlineData("nowhere-web-0001.demo.test")]
    public async Task A_name_that_was_not_generated_is_unreachable_and_gets_no_simulated_host(string name) =>
        Assert.Equal(HostErrorKind.Unreachable, (await Assert.ThrowsAsync<HostException>(() => ReadPathAsync(Fleet(), name))).Kind);

    [Fact]
    public async Task Writes_outlive_the_fleet_and_a_line_cut_short_spoils_no_other()
    {
        var name = Fleet().Describe(0).Name;
        var (first, second) = (StoredValue.FromText("C:\\One\uD800"), new StoredValue(RegistryType.Binary, [1, 2, 3]));

        await WriteAsync(first);
        await File.AppendAllTextAsync(Directory.GetFiles(_folder).Single(), "\n{\"Format\":1,\"Hi", Cancellation);
        Assert.Equal(first, await ReadPathAsync(Fleet(), name));

        await WriteAsync(second);
        Assert.Equal(second, await ReadPathAsync(Fleet(), name));

        async Task WriteAsync(StoredValue value)
        {
            await using var session = await ConnectAsync(Fleet(), name);
            await session.WriteValueAsync(KeyPath.MachineEnvironment, "Path", value, createKey: false, Cancellation);
        }
    }

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    private static Task<IHostSession> ConnectAsync(DemoFleet fleet, string name) => fleet.ConnectAsync(
        new HostTarget(name, name, null, Transport.Registry, new HostCredential { Username = "test", Password = DemoFleet.Password }), ILogonGate.Open, Cancellation);

    private static async Task<StoredValue?> ReadPathAsync(DemoFleet fleet, string name)
    {
        await using var session = await ConnectAsync(fleet, name);
        return (await session.ReadKeysAsync([new KeyQuery(KeyPath.MachineEnvironment) { ValueNames = ["Path"] }], Cancellation))[0].Find("Path")?.Raw;
    }

    private DemoFleet Fleet(int seed = 1) => new(seed, new DemoJournal(_folder), TimeProvider.System);
}
