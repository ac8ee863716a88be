using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Rpc;

internal enum PduType
{
    Request = 0,
    Response = 2,
    Fault = 3,
    Bind = 11,
    BindAck = 12,
    BindNak = 13,
}

/// <summary>One fragment of connection-oriented DCE/RPC (C706 12.6), little-endian and without RPC's own authentication.</summary>
/// <param name="Body">What follows the common header.</param>
internal readonly record struct RpcPdu(PduType Type, bool IsFirst, bool IsLast, uint CallId, ReadOnlyMemory<byte> Body)
{
    public const int HeaderSize = 16;

    /// <summary>In a request, response or fault: the allocation hint, the context and two more bytes.</summary>
    public const int CallHeaderSize = 8;

    private const int LittleEndianAscii = 0x10;

    private static readonly Guid Ndr = new("8a885d04-1ceb-11c9-9fe8-08002b104860");

    public static byte[] Bind(Guid contract, int version, int fragmentSize)
    {
        var body = new WireWriter().U16(fragmentSize).U16(fragmentSize).U32(0).U32(1).U16(0).U16(1)
            .Bytes(contract.ToByteArray()).U32(version).Bytes(Ndr.ToByteArray()).U32(2);
        return new RpcPdu(PduType.Bind, IsFirst: true, IsLast: true, CallId: 1, body.Memory).ToArray();
    }

    public static IEnumerable<byte[]> Request(uint callId, int operation, ReadOnlyMemory<byte> arguments, int fragmentSize)
    {
        // A multiple of eight keeps NDR's alignment the same in every fragment.
        var room = (fragmentSize - HeaderSize - CallHeaderSize) & ~7;
        for (var sent = 0; sent == 0 || sent < arguments.Length; sent += room)
        {
            var left = arguments.Length - sent;
            var part = arguments.Slice(sent, Math.Min(room, left));
            var body = new WireWriter(CallHeaderSize + part.Length).U32(left).U16(0).U16(operation).Bytes(part.Span);
            yield return new RpcPdu(PduType.Request, sent == 0, left <= room, callId, body.Memory).ToArray();
        }
    }

    /// <summary>Takes a whole fragment off the front of what has been received; null when more must be read first.</summary>
    public static RpcPdu? Take(ref ReadOnlyMemory<byte> received)
    {
        if (received.Length < HeaderSize)
        {
            return null;
        }

        var reader = new WireReader(received.Span);
        var (version, _, type, flags, representation) = (reader.U8(), reader.U8(), reader.U8(), reader.U8(), reader.U32());
        var (length, authenticationLength, callId) = (reader.U16(), reader.U16(), reader.U32());
        WireReader.Expect(version == 5 && (byte)representation == LittleEndianAscii && length >= HeaderSize && authenticationLength == 0, "it is not an RPC fragment");
        if (received.Length < length)
        {
            return null;
        }

        var pdu = new RpcPdu((PduType)type, (flags & 1) != 0, (flags & 2) != 0, callId, received[HeaderSize..length]);
        received = received[length..];
        return pdu;
    }

    /// <summary>From a bind_ack: the largest fragment that the server takes; null if it does not serve the interface.</summary>
    public int? AcceptedFragmentSize()
    {
        var reader = new WireReader(Body.Span);
        var (_, size, _) = (reader.U16(), reader.U16(), reader.U32());
        reader.Skip(reader.U16());
        reader.Align(4);
        return (reader.U32() & 0xFF) == 1 && reader.U16() == 0 ? size : null;
    }

    public byte[] ToArray() => new WireWriter(HeaderSize + Body.Length)
        .U8(5).U8(0).U8((int)Type).U8((IsFirst ? 1 : 0) | (IsLast ? 2 : 0)).U32(LittleEndianAscii).U16(HeaderSize + Body.Length).U16(0).U32(CallId)
        .Bytes(Body.Span).ToArray();
}
