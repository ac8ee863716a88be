using PathFleet.Remote.Smb;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Rpc;

/// <summary>
/// DCE/RPC on one instance of a named pipe (MS-RPCE 2.1.1.2), one call at a time. A call's fragments also go
/// one at a time: they carry no numbers, and a server may run overlapping reads or writes in any order.
/// </summary>
internal sealed class RpcPipe
{
    private const uint Transceive = 0x0011C017;
    private const int OfferedFragmentSize = 4280;
    private const int SmallestFragmentSize = 1024;
    private const int LargestResponse = 2 * 1024 * 1024;
    private const int MostReads = 4096;
    private const uint FaultAccessDenied = 5;

    private readonly SmbTree _tree;
    private readonly UInt128 _file;
    private ReadOnlyMemory<byte> _received;
    private int _fragmentSize;
    private uint _callId = 1;
    private int _reads;

    private RpcPipe(SmbTree tree, UInt128 file) => (_tree, _file) = (tree, file);

    /// <summary>Opens the pipe and binds to the interface in one round trip. Without a pipe, the status says why it did not open.</summary>
    public static async Task<(RpcPipe? Pipe, NtStatus Status)> OpenAsync(SmbTree tree, string name, Guid contract, int version)
    {
        var responses = await tree.OpenAsync(
            SmbRequest.Open(name, SmbAccess.Pipe, SmbOpenOptions.NonDirectory),
            SmbRequest.Control(Transceive, RpcPdu.Bind(contract, version, OfferedFragmentSize), OfferedFragmentSize));
        if (!responses[0].Succeeded)
        {
            return (null, responses[0].Status);
        }

        var pipe = new RpcPipe(tree, responses[0].Opened().Id);
        pipe.Receive(responses[1]);
        var answer = await pipe.NextFragmentAsync();
        var size = (answer.Type == PduType.BindAck ? answer.AcceptedFragmentSize() : null)
            ?? throw new HostException(HostErrorKind.ServiceUnavailable, $"The host refused the RPC interface on its {name} pipe.");
        WireReader.Expect(size >= SmallestFragmentSize, "its RPC fragments are too small");
        pipe._fragmentSize = Math.Min(size, OfferedFragmentSize);
        return (pipe, NtStatus.Success);
    }

    /// <summary>After an exception the pipe's state is unknown, and it must not be used again.</summary>
    public async Task<ReadOnlyMemory<byte>> CallAsync(int operation, ReadOnlyMemory<byte> arguments)
    {
        _reads = 0;
        var fragments = RpcPdu.Request(++_callId, operation, arguments, _fragmentSize).ToList();
        for (var i = 0; i < fragments.Count - 1; i++)
        {
            var written = await _tree.SendAsync(SmbRequest.Write(fragments[i]).For(_file));
            WireReader.Expect((written.Succeeded ? written.Body(4).U32() : throw Broken(written.Status)) == fragments[i].Length, "it took only part of an RPC fragment");
        }

        Receive(await _tree.SendAsync(SmbRequest.Control(Transceive, fragments[^1], OfferedFragmentSize).For(_file)));
        var results = new WireWriter(0);
        for (var isFirst = true; ; isFirst = false)
        {
            var fragment = await NextFragmentAsync();
            WireReader.Expect(fragment.Body.Length >= RpcPdu.CallHeaderSize, "an RPC fragment is cut short");
            var part = fragment.Body[RpcPdu.CallHeaderSize..];
            if (fragment.Type == PduType.Fault)
            {
                throw Fault(new WireReader(part.Span).U32());
            }

            WireReader.Expect(fragment.Type == PduType.Response && fragment.IsFirst == isFirst, "its RPC fragments are out of order");
            WireReader.Expect(results.Length + part.Length <= LargestResponse, "an RPC response is far too long");
            results.Bytes(part.Span);
            if (fragment.IsLast)
            {
                WireReader.Expect(_received.IsEmpty, "more follows an RPC response");
                return results.Memory;
            }
        }
    }

    private static HostException Broken(NtStatus status) => new(
        HostErrorKind.ServiceUnavailable,
        $"The RPC pipe failed in mid-call ({status.Describe()}).",
        "The service on the host may have stopped. Check it, then try again.");

    private static HostException Fault(uint status) => status == FaultAccessDenied
        ? new HostException(
            HostErrorKind.AccessDenied,
            "The host's RPC layer refused the call (fault 5), before any key's permissions were looked at.",
            "Make the account an administrator of the host, and check for an RPC filter that blocks the interface; or use the cim transport.")
        : new HostException(HostErrorKind.Protocol, $"The host answered with RPC fault 0x{status:X8}.");

    private async ValueTask<RpcPdu> NextFragmentAsync()
    {
        while (true)
        {
            if (RpcPdu.Take(ref _received) is { } fragment)
            {
                WireReader.Expect(fragment.CallId == _callId, "it answers another RPC call");
                return fragment;
            }

            WireReader.Expect(++_reads <= MostReads, "an RPC response does not end");
            Receive(await _tree.SendAsync(SmbRequest.Read(SmbRequest.LargestPayload).For(_file)));
        }
    }

    private void Receive(SmbResponse response)
    {
        // An overflow carries data too, and means that the rest of the message is to be read (MS-SMB2 3.3.4.4).
        var data = response.Status is NtStatus.Success or NtStatus.BufferOverflow ? response.Data() : throw Broken(response.Status);
        _received = (byte[])[.. _received.Span, .. data];
    }
}
