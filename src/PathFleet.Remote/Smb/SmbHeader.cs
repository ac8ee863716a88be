using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Smb;

/// <summary>MS-SMB2 2.2.1.</summary>
/// <param name="Credits">Asked for in a request, granted in a response.</param>
/// <param name="NextCommand">The offset of the next header in a compounded message; zero in the last.</param>
internal readonly record struct SmbHeader(
    SmbCommand Command, NtStatus Status, int Charge, int Credits, SmbHeaderBits Flags, uint NextCommand, ulong MessageId, uint TreeId, ulong SessionId)
{
    public const int Size = 64;
    public const int SignatureOffset = 48;
    public const int SignatureSize = 16;

    private const uint ProtocolId = 0x424D53FE;

    /// <summary>Says only that the real response will follow (3.3.4.2). It is not signed, so nothing but its credits is believed.</summary>
    public bool IsInterim => Status == NtStatus.Pending && Flags.HasFlag(SmbHeaderBits.Async);

    public static SmbHeader Read(ReadOnlySpan<byte> message)
    {
        var reader = new WireReader(message);
        WireReader.Expect(message.Length >= Size && reader.U32() == ProtocolId && reader.U16() == Size, "it is not SMB 2 or 3");
        var (charge, status, command, credits) = (reader.U16(), reader.U32(), reader.U16(), reader.U16());
        var (flags, next, messageId) = (reader.U32(), reader.U32(), reader.U64());
        reader.Skip(4);
        return new SmbHeader((SmbCommand)command, (NtStatus)status, charge, credits, (SmbHeaderBits)flags, next, messageId, reader.U32(), reader.U64());
    }

    public void WriteTo(WireWriter writer) => writer
        .U32(ProtocolId).U16(Size).U16(Charge).U32((uint)Status).U16((int)Command).U16(Credits).U32((uint)Flags).U32(NextCommand)
        .U64(MessageId).Zeros(4).U32(TreeId).U64(SessionId).Zeros(SignatureSize);
}

internal enum SmbCommand : ushort
{
    Negotiate = 0,
    SessionSetup = 1,
    TreeConnect = 3,
    Create = 5,
    Close = 6,
    Read = 8,
    Write = 9,
    Ioctl = 11,
    QueryDirectory = 14,
    QueryInfo = 16,
    SetInfo = 17,
}

[Flags]
internal enum SmbHeaderBits : uint
{
    None = 0,
    Response = 1,
    Async = 2,
    Related = 4,
    Signed = 8,
}
