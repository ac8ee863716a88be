using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Remote.RemoteRegistry;

namespace PathFleet.Remote.Tests.RemoteRegistry;

/// <summary>Short ways to use the connector, with time-outs that a loaded machine does not hit.</summary>
internal static class Dial
{
    public static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public static ConnectionOptions Patient => new() { ConnectTimeout = TimeSpan.FromMinutes(1), ReplyTimeout = TimeSpan.FromMinutes(1) };

    public static Task<IHostSession> ConnectAsync(HostTarget target, ConnectionOptions? options = null, TimeProvider? time = null) =>
        new RemoteRegistryConnector(options ?? Patient, time ?? TimeProvider.System).ConnectAsync(target, ILogonGate.Open, Cancel);

    /// <summary>How connecting and reading the machine PATH fails.</summary>
    public static Task<HostException> FailureAsync(HostTarget target, ConnectionOptions? options = null, TimeProvider? time = null) =>
        Assert.ThrowsAsync<HostException>(async () =>
        {
            await using var session = await ConnectAsync(target, options, time);
            await session.PathAsync();
        });

    public static async Task<KeyReading> KeyAsync(this IHostSession session, KeyQuery query) => Assert.Single(await session.ReadKeysAsync([query], Cancel));

    public static async Task<StoredValue?> PathAsync(this IHostSession session) =>
        (await session.KeyAsync(new KeyQuery(KeyPath.MachineEnvironment) { ValueNames = ["Path"] })).EnsureRead().Find("Path")?.Raw;

    public static async Task<FolderFacts> FolderAsync(this IHostSession session, FolderQuery query) =>
        Assert.Single(await session.ReadFoldersAsync([query], Cancel));
}
