using PathFleet.Remote.Rpc;

namespace PathFleet.Remote.RemoteRegistry;

/// <summary>One instance of the Remote Registry pipe, for one caller at a time. Its key handles are of no use on another.</summary>
internal sealed class WinregPipe(RpcPipe rpc)
{
    // The longest environment variable fits at the first try; only the bytes in use come back.
    private const int FirstDataRoom = 65536;
    private const int FirstNameRoom = 512;
    private const int LargestValue = 1024 * 1024;
    private const int MostTries = 5;

    // The host closes every handle with the pipe, so closing each one would only add round trips.
    private const int HandlesLeftOpen = 64;

    public static readonly Guid Contract = new("338cd001-2244-31f1-aaaa-900038001003");

    private readonly Dictionary<Hive, KeyHandle> _hives = [];
    private int _released;

    /// <exception cref="WinregException">The call did not succeed.</exception>
    public async Task<WinregReply> RequireAsync(WinregCall call) => Require(await CallAsync(call));

    public async Task<WinregReply> CallAsync(WinregCall call)
    {
        var reply = new WinregReply(await rpc.CallAsync(call.Operation, call.Arguments));
        return reply.Status == WinregStatus.ShuttingDown
            ? throw new HostException(HostErrorKind.ServiceUnavailable, "The host is shutting down.", "Try again when it has started.")
            : reply;
    }

    /// <summary>Null when the key is proven absent.</summary>
    public async Task<KeyHandle?> OpenKeyAsync(KeyPath key, KeyAccess access)
    {
        if (!_hives.TryGetValue(key.Hive, out var hive))
        {
            _hives[key.Hive] = hive = (await RequireAsync(WinregCall.OpenHive(key.Hive))).Handle();
        }

        if (key.SubKey.Length == 0)
        {
            return hive;
        }

        var reply = await CallAsync(WinregCall.OpenKey(hive, key.SubKey, access));
        return reply.Status == WinregStatus.NotFound ? null : Require(reply).Handle();
    }

    public async Task<KeyHandle> OpenOrCreateKeyAsync(KeyPath key, KeyAccess access)
    {
        if (await OpenKeyAsync(key, access) is { } existing)
        {
            return existing;
        }

        var last = key.SubKey.LastIndexOf('\\');
        var parent = await OpenOrCreateKeyAsync(key with { SubKey = key.SubKey[..Math.Max(last, 0)] }, KeyAccess.CreateSubKey);
        return (await RequireAsync(WinregCall.CreateKey(parent, key.SubKey[(last + 1)..], access))).Handle();
    }

    public Task ReleaseAsync(KeyHandle key) =>
        _hives.ContainsValue(key) || ++_released <= HandlesLeftOpen ? Task.CompletedTask : CallAsync(WinregCall.CloseKey(key));

    /// <summary>Null when the value is proven absent.</summary>
    public Task<ValueReading?> QueryValueAsync(KeyHandle key, string name) =>
        ReadValueAsync((_, dataRoom) => WinregCall.QueryValue(key, name, dataRoom), name, WinregStatus.NotFound);

    /// <summary>Null past the last value.</summary>
    public Task<ValueReading?> EnumValueAsync(KeyHandle key, int index) =>
        ReadValueAsync((nameRoom, dataRoom) => WinregCall.EnumValue(key, index, nameRoom, dataRoom), name: null, WinregStatus.NoMoreItems);

    /// <summary>Null past the last subkey.</summary>
    public async Task<string?> EnumKeyAsync(KeyHandle key, int index)
    {
        var reply = await CallAsync(WinregCall.EnumKey(key, index));
        return reply.Status == WinregStatus.NoMoreItems ? null : Require(reply).SubKeyName();
    }

    private static WinregReply Require(WinregReply reply) => reply.Succeeded ? reply : throw new WinregException(reply.Status);

    private async Task<ValueReading?> ReadValueAsync(Func<int, int, WinregCall> callWithRoom, string? name, WinregStatus absent)
    {
        var (nameRoom, dataRoom) = (FirstNameRoom, FirstDataRoom);
        for (var tries = 0; tries < MostTries; tries++)
        {
            var reply = await CallAsync(callWithRoom(nameRoom, dataRoom));
            if (!reply.NeedsMoreRoom)
            {
                return reply.Status == absent ? null : Require(reply).Value(name).Value;
            }

            // A server need not say which buffer was too small or by how much, and the value may grow before the next try.
            var size = reply.Value(name).Size;
            dataRoom = size <= LargestValue ? Math.Max(dataRoom * 2, (int)size) : throw new WinregException(reply.Status, $"a value of {size} bytes is too large to read");
            nameRoom = WinregCall.LongestName;
        }

        throw new WinregException(WinregStatus.MoreData, "a value keeps growing");
    }
}
