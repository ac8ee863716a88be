using PathFleet.Remote;
using PathFleet.Remote.RemoteRegistry;
using PathFleet.Remote.Rpc;
using SMBLibrary;
using SMBLibrary.Client;

namespace PathFleet.Benchmarks.Protocol;

/// <summary>The registry on one pipe of SMBLibrary's. It has no Remote Registry, so PathFleet's encoders make those messages.</summary>
internal sealed class SmbLibraryRegistry
{
    private const int FragmentSize = 4280;
    private const int NameRoom = 512;

    private readonly ISMBFileStore _pipes;
    private readonly object _pipe;
    private readonly Dictionary<Hive, KeyHandle> _hives = [];
    private uint _callId = 1;

    public SmbLibraryRegistry(ISMBFileStore pipes)
    {
        _pipes = pipes;
        const AccessMask access = AccessMask.GENERIC_READ | AccessMask.GENERIC_WRITE;
        SmbLibraryClient.Require(SmbLibrarySession.Open(pipes, "winreg", access, CreateOptions.FILE_NON_DIRECTORY_FILE, out _pipe));
        Exchange(RpcPdu.Bind(WinregPipe.Contract, version: 1, FragmentSize));
    }

    public KeyReading Read(KeyQuery query)
    {
        if (Open(query.Key) is not { } key)
        {
            return new KeyReading(query.Key, KeyState.Missing);
        }

        var values = query.AllValues
            ? UntilTheEnd(index => WinregCall.EnumValue(key, index, NameRoom, ushort.MaxValue)).Select(reply => reply.Value(null).Value)
            : query.ValueNames.Select(Query);
        var subKeys = query.SubKeyNames ? UntilTheEnd(index => WinregCall.EnumKey(key, index)) : [];
        return new KeyReading(query.Key, KeyState.Found)
        {
            Values = [.. values.OfType<ValueReading>()],
            SubKeyNames = [.. subKeys.Select(reply => reply.SubKeyName())],
        };

        ValueReading? Query(string name) =>
            Call(WinregCall.QueryValue(key, name, ushort.MaxValue)) is { Succeeded: true } reply ? reply.Value(name).Value : null;
    }

    public DateTimeOffset? LastWritten(KeyPath path) =>
        Open(path) is { } key ? DateTimeOffset.FromFileTime(Call(WinregCall.QueryInfoKey(key)).KeyInfo().LastWritten) : null;

    private KeyHandle? Open(KeyPath path)
    {
        if (!_hives.TryGetValue(path.Hive, out var hive))
        {
            _hives[path.Hive] = hive = Call(WinregCall.OpenHive(path.Hive)).Handle();
        }

        if (path.SubKey.Length == 0)
        {
            return hive;
        }

        return Call(WinregCall.OpenKey(hive, path.SubKey, KeyAccess.Query)) is { Succeeded: true } reply ? reply.Handle() : null;
    }

    private IEnumerable<WinregReply> UntilTheEnd(Func<int, WinregCall> callFor) =>
        Enumerable.Range(0, short.MaxValue).Select(index => Call(callFor(index))).TakeWhile(reply => reply.Succeeded);

    private WinregReply Call(WinregCall call) => new(Exchange(RpcPdu.Request(++_callId, call.Operation, call.Arguments, FragmentSize).Single()));

    private byte[] Exchange(byte[] request)
    {
        SmbLibraryClient.Require(_pipes.DeviceIOControl(_pipe, (uint)IoControlCode.FSCTL_PIPE_TRANSCEIVE, request, out var reply, FragmentSize));
        var results = new List<byte>();
        while (true)
        {
            ReadOnlyMemory<byte> received = reply;
            var fragment = RpcPdu.Take(ref received)!.Value;
            results.AddRange(fragment.Body.Span[RpcPdu.CallHeaderSize..]);
            if (fragment.IsLast)
            {
                return [.. results];
            }

            SmbLibraryClient.Require(_pipes.ReadFile(out reply, _pipe, 0, FragmentSize));
        }
    }
}
