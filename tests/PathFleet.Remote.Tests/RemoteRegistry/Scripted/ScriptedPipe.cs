using PathFleet.Remote.Rpc;
using PathFleet.Remote.Smb;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Tests.RemoteRegistry.Scripted;

/// <summary>A message pipe with an RPC server behind it, which takes one call at a time and no fragment larger than agreed.</summary>
internal sealed class ScriptedPipe(ScriptedHost host)
{
    private const NtStatus PipeEmpty = (NtStatus)0xC00000D9;

    private readonly List<byte[]> _unread = [];
    private readonly List<string> _handles = [];
    private readonly WireWriter _arguments = new();

    public void Write(byte[] message)
    {
        ReadOnlyMemory<byte> received = message;
        if (_unread.Count > 0 || message.Length > host.FragmentSize || RpcPdu.Take(ref received) is not { } pdu)
        {
            throw new IOException("The client broke the protocol.");
        }

        if (pdu.Type == PduType.Bind)
        {
            var accepted = new WireWriter().U16(host.FragmentSize).U16(host.FragmentSize).U32(1).U16(13).Bytes("\\PIPE\\winreg\0"u8).Align(4).U32(1).Zeros(24);
            _unread.Add((pdu with { Type = PduType.BindAck, Body = accepted.Memory }).ToArray());
            return;
        }

        _arguments.Bytes(pdu.Body.Span[RpcPdu.CallHeaderSize..]);
        if (!pdu.IsLast)
        {
            return;
        }

        var fault = host.Registry.Fault;
        var results = fault is null ? host.Registry.Call(BitConverter.ToUInt16(pdu.Body.Span[6..]), _arguments.ToArray(), _handles) : BitConverter.GetBytes(fault.Value);
        var parts = results.Chunk(host.FragmentSize - 24).ToList();
        _unread.AddRange(parts.Select((part, i) =>
            new RpcPdu(fault is null ? PduType.Response : PduType.Fault, i == 0, i == parts.Count - 1, pdu.CallId, (byte[])[.. new byte[8], .. part]).ToArray()));
        _arguments.Clear();
    }

    public ScriptedReply Read(Func<int, WireWriter> fixedPart)
    {
        if (_unread is not [var message, ..])
        {
            return ScriptedReply.Error(PipeEmpty);
        }

        var length = Math.Min(message.Length, host.PipeChunk);
        _unread[0] = message[length..];
        _unread.RemoveAll(rest => rest.Length == 0);
        return new ScriptedReply(length < message.Length ? NtStatus.BufferOverflow : NtStatus.Success, fixedPart(length).Bytes(message.AsSpan(0, length)).ToArray());
    }
}
