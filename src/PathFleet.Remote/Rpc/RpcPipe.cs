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

    /// <summary>Without a pipe, the status says why it did not open. A pipe must be bound before its first call.</summary>
    public static async Task<(RpcPipe? Pipe, NtStatus Status)> OpenAsync(SmbTree tree, string name)
    {
        var response = await tree.SendAsync(SmbRequest.Open(name, SmbAccess.Pipe, SmbOpenOptions.NonDirectory));
        return (response.Succeeded ? new RpcPipe(tree, response.Opened().Id) : null, response.Status);
    }

    /// <summary>Opens the pipe, then binds it to the interface.</summary>
    public static async Task<(RpcPipe? Pipe, NtStatus Status)> OpenAsync(SmbTree tree, string name, Guid contract, int version)
    {
        var (pipe, status) = await OpenAsync(tree, name);
        if (pipe is not null)
        {
            await pipe.BindAsync(contract, version);
        }

        return (pipe, status);
    }

    /// <summary>Never compounded with the open: no client with years of use on Windows does that.</summary>
    public async Task BindAsync(Guid contract, int version)
    {
        await SendLastFragmentAsync(RpcPdu.Bind(contract, version, OfferedFragmentSize));
        var answer = await NextFragmentAsync();
        var size = (answer.Type == PduType.BindAck ? answer.AcceptedFragmentSize() : null) ?? throw BindRefused();
        WireReader.Expect(size >= SmallestFragmentSize, "its RPC fragments are too small");
        _fragmentSize = Math.Min(size, OfferedFragmentSize);
    }

    /// <summary>After an exception the pipe's state is unknown, and it must not be used again.</summary>
    public async Task<ReadOnlyMemory<byte>> CallAsync(int operation, ReadOnlyMemory<byte> arguments)
    {
        _reads = 0;
        var fragments = RpcPdu.Request(++_callId, operation, arguments, _fragmentSize).ToList();
        for (var i = 0; i < fragments.Count - 1; i++)
        {
            await WriteAsync(fragments[i]);
        }

        await SendLastFragmentAsync(fragments[^1]);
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
        "The service on the host may have stopped. Check it, then try again.")
    {
        IsPipeFailure = true,
    };

    private static HostException BindRefused() =>
        new(HostErrorKind.ServiceUnavailable, "The host refused the RPC interface on its pipe.") { IsPipeFailure = true };

    private static HostException Fault(uint status) => status == FaultAccessDenied
        ? new HostException(
            HostErrorKind.AccessDenied,
            "The host's RPC layer refused the call (fault 5), before any key's permissions were looked at.",
            "Make the account an administrator of the host, and check for an RPC filter that blocks the interface; or use the cim transport.")
        : new HostException(HostErrorKind.Protocol, $"The host answered with RPC fault 0x{status:X8}.");

    private async Task WriteAsync(byte[] fragment)
    {
        var response = await _tree.SendAsync(SmbRequest.Write(fragment).For(_file));
        var written = response.Succeeded ? response.Body(4).U32() : throw Broken(response.Status);
        WireReader.Expect(written == fragment.Length, "it took only part of an RPC fragment");
    }

    /// <summary>A transaction saves a round trip. Plain mode writes and then reads, as impacket does.</summary>
    private async Task SendLastFragmentAsync(byte[] fragment)
    {
        if (_tree.IsPlain)
        {
            await WriteAsync(fragment);
            return;
        }

        Receive(await _tree.SendAsync(SmbRequest.Control(Transceive, fragment, OfferedFragmentSize).For(_file)));
    }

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
