using System.Buffers.Binary;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Smb;

/// <summary>The body of one request. One that needs a file names the file of the request compounded before it, until <see cref="For"/> gives it another.</summary>
internal sealed record SmbRequest(SmbCommand Command, ReadOnlyMemory<byte> Body, int FileIdOffset = 0)
{
    /// <summary>
    /// The most that a request sends or asks for, so that each costs one credit. Windows fails a query for more, whatever
    /// size it advertises (MS-SMB2's notes on 3.3.5.18 and 3.3.5.20).
    /// </summary>
    public const int LargestPayload = 65536;

    private const int SigningRequired = 2;
    private const int Impersonation = 2;
    private const int ShareAll = 7;
    private const int OpenExisting = 1;
    private const int CreateNew = 2;
    private const int FileDirectoryInformation = 1;

    private static readonly UInt128 PreviousFile = UInt128.MaxValue;

    /// <summary>MS-SMB2 2.2.15.</summary>
    public static SmbRequest Close { get; } = new(SmbCommand.Close, new WireWriter().U16(24).Zeros(6).U128(PreviousFile).Memory, 8);

    /// <summary>The owner and the DACL.</summary>
    public static SmbRequest QuerySecurity { get; } = QueryInfo(type: 3, informationClass: 0, additional: 0x1 | 0x4, LargestPayload);

    /// <summary>FileAlternateNameInformation (MS-FSCC 2.4.5).</summary>
    public static SmbRequest QueryShortName { get; } = QueryInfo(type: 1, informationClass: 21, additional: 0, 1024);

    /// <summary>FileStandardInformation (MS-FSCC 2.4.41), which has the number of hard links.</summary>
    public static SmbRequest QueryStandard { get; } = QueryInfo(type: 1, informationClass: 5, additional: 0, 24);

    /// <summary>FileDispositionInformation (MS-FSCC 2.4.11).</summary>
    public static SmbRequest MarkDeleted { get; } = SetInfo(type: 1, informationClass: 13, additional: 0, [1]);

    /// <summary>Replaces the DACL of one object. The server hands nothing down (MS-SMB2 3.3.5.21.3).</summary>
    public static SmbRequest SetSecurity(byte[] descriptor, bool withOwner) =>
        SetInfo(type: 3, informationClass: 0, additional: withOwner ? 0x1u | 0x4 : 0x4, descriptor);

    /// <summary>2.2.5.</summary>
    public static SmbRequest SessionSetup(byte[] token) => new(
        SmbCommand.SessionSetup,
        new WireWriter().U16(25).U8(0).U8(SigningRequired).Zeros(8).U16(SmbHeader.Size + 24).U16(token.Length).Zeros(8).Bytes(token).Memory);

    /// <summary>2.2.9.</summary>
    public static SmbRequest TreeConnect(string uncPath) =>
        new(SmbCommand.TreeConnect, new WireWriter().U16(9).U16(0).U16(SmbHeader.Size + 8).U16(uncPath.Length * 2).Utf16(uncPath).Memory);

    /// <summary>2.2.13. Never creates, takes no lock and shares everything, so that it gets in no program's way.</summary>
    public static SmbRequest Open(string path, SmbAccess access, SmbOpenOptions options) => Create(path, access, options, OpenExisting);

    public static SmbRequest CreateFolder(string path) => Create(path, SmbAccess.ReadAttributes, SmbOpenOptions.Directory, CreateNew);

    /// <summary>2.2.19.</summary>
    public static SmbRequest Read(int length, long offset = 0) =>
        new(SmbCommand.Read, new WireWriter().U16(49).U8(SmbHeader.Size + 16).U8(0).U32(length).U64((ulong)offset).U128(PreviousFile).Zeros(17).Memory, 16);

    /// <summary>2.2.21.</summary>
    public static SmbRequest Write(ReadOnlySpan<byte> data) => new(
        SmbCommand.Write,
        new WireWriter(48 + data.Length).U16(49).U16(SmbHeader.Size + 48).U32(data.Length).U64(0).U128(PreviousFile).Zeros(16).Bytes(data).Memory,
        16);

    /// <summary>2.2.31, for a file system control.</summary>
    public static SmbRequest Control(uint code, ReadOnlySpan<byte> input, int longestOutput) => new(
        SmbCommand.Ioctl,
        new WireWriter(56 + input.Length).U16(57).U16(0).U32(code).U128(PreviousFile).U32(SmbHeader.Size + 56).U32(input.Length).Zeros(12)
            .U32(longestOutput).U32(1).U32(0).Bytes(input).Memory,
        8);

    /// <summary>2.2.33. Each one goes on where the last on the same file stopped.</summary>
    public static SmbRequest QueryDirectory(string pattern, int length) => new(
        SmbCommand.QueryDirectory,
        new WireWriter(32 + pattern.Length * 2).U16(33).U8(FileDirectoryInformation).Zeros(5).U128(PreviousFile).U16(SmbHeader.Size + 32).U16(pattern.Length * 2)
            .U32(length).Utf16(pattern).Memory,
        8);

    public SmbRequest For(UInt128 fileId)
    {
        var body = Body.ToArray();
        BinaryPrimitives.WriteUInt128LittleEndian(body.AsSpan(FileIdOffset), fileId);
        return this with { Body = body };
    }

    private static SmbRequest Create(string path, SmbAccess access, SmbOpenOptions options, int disposition) => new(
        SmbCommand.Create,
        new WireWriter(58 + path.Length * 2).U16(57).Zeros(2).U32(Impersonation).Zeros(16).U32((uint)access).U32(0).U32(ShareAll).U32(disposition)
            .U32((uint)options).U16(SmbHeader.Size + 56).U16(path.Length * 2).Zeros(8).Utf16(path).Zeros(2).Memory);

    /// <summary>2.2.39.</summary>
    private static SmbRequest SetInfo(int type, int informationClass, uint additional, byte[] data) => new(
        SmbCommand.SetInfo,
        new WireWriter(32 + data.Length).U16(33).U8(type).U8(informationClass).U32(data.Length).U16(SmbHeader.Size + 32).U16(0).U32(additional)
            .U128(PreviousFile).Bytes(data).Memory,
        16);

    /// <summary>2.2.37.</summary>
    private static SmbRequest QueryInfo(int type, int informationClass, uint additional, int length) => new(
        SmbCommand.QueryInfo,
        new WireWriter().U16(41).U8(type).U8(informationClass).U32(length).Zeros(8).U32(additional).U32(0).U128(PreviousFile).U8(0).Memory,
        24);
}

[Flags]
internal enum SmbAccess : uint
{
    None = 0,
    ListDirectory = 0x1,
    ReadData = ListDirectory,
    ReadAttributes = 0x80,
    Delete = 0x10000,
    ReadControl = 0x20000,
    WriteDac = 0x40000,
    WriteOwner = 0x80000,

    /// <summary>FILE_GENERIC_READ and FILE_GENERIC_WRITE, which Windows asks of an RPC pipe.</summary>
    Pipe = 0x12019F,
}

[Flags]
internal enum SmbOpenOptions : uint
{
    None = 0,
    Directory = 0x1,
    NonDirectory = 0x40,
    BackupIntent = 0x4000,

    /// <summary>Where the last name is a link, open the link and not what it points to.</summary>
    ReparsePoint = 0x200000,
}
