using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Smb;

/// <param name="Message">From the header on, since the body's offsets count from there.</param>
internal sealed record SmbResponse(SmbHeader Header, ReadOnlyMemory<byte> Message)
{
    public NtStatus Status => Header.Status;

    public bool Succeeded => Status == NtStatus.Success;

    /// <summary>Windows fails a request that would have to wait in the middle of a compound (MS-SMB2 3.3.5.2.7).</summary>
    public bool MustBeSentAlone => Status == NtStatus.InternalError;

    /// <summary>A reader that stands at this offset into the body.</summary>
    public WireReader Body(int offset)
    {
        var reader = new WireReader(Message.Span);
        reader.Skip(SmbHeader.Size + offset);
        return reader;
    }

    /// <summary>The variable part of a response that has one (MS-SMB2 2.2.6, 2.2.20, 2.2.32, 2.2.34, 2.2.38).</summary>
    public ReadOnlySpan<byte> Data()
    {
        var body = Body(Header.Command switch { SmbCommand.SessionSetup => 4, SmbCommand.Ioctl => 32, _ => 2 });
        (long offset, long length) = Header.Command switch
        {
            SmbCommand.SessionSetup => (body.U16(), body.U16()),
            SmbCommand.Ioctl => (body.U32(), body.U32()),
            SmbCommand.Read => ((uint)body.U16() & 0xFF, body.U32()),
            _ => (body.U16(), body.U32()),
        };
        return body.At(offset, length);
    }

    /// <summary>2.2.14.</summary>
    public OpenedFile Opened()
    {
        var body = Body(24);
        var (written, changed) = (body.U64(), body.U64());
        body.Skip(8);
        var size = (long)body.U64();
        var attributes = (FileAttributes)body.U32();
        body.Skip(4);
        return new OpenedFile(body.U128(), attributes, (long)written, (long)changed) { Size = size };
    }
}

/// <summary>The times are FILETIMEs by the host's clock.</summary>
internal readonly record struct OpenedFile(UInt128 Id, FileAttributes Attributes, long Written, long Changed)
{
    public long Size { get; init; }
}
