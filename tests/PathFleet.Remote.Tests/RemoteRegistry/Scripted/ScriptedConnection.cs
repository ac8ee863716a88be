using System.Security.Cryptography;
using PathFleet.Lab;
using PathFleet.Remote.Security;
using PathFleet.Remote.Security.Ntlm;
using PathFleet.Remote.Smb;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Tests.RemoteRegistry.Scripted;

/// <summary>One client's connection to a <see cref="ScriptedHost"/>. It drops a client that overspends its credits or does not sign.</summary>
internal sealed class ScriptedConnection(ScriptedHost host)
{
    private const uint PipeTree = 1;
    private const uint DriveTree = 2;

    private readonly Dictionary<UInt128, object> _files = [];
    private byte[]? _key;
    private ulong _nextId;
    private long _credits = 1;
    private UInt128 _lastFile;
    private UInt128 _compoundFile;

    public IEnumerable<byte[]> Answer(byte[] frame)
    {
        var output = new WireWriter();
        NtStatus? failure = null;
        var owed = 0;
        var isLeftWaiting = SmbHeader.Read(frame) is { Command: SmbCommand.Create, TreeId: PipeTree } && host.OpensAnswered-- <= 0;
        for (var rest = frame; rest.Length > 0;)
        {
            var header = SmbHeader.Read(rest);
            var request = header.NextCommand == 0 ? rest : rest[..(int)header.NextCommand];
            rest = rest[request.Length..];
            var charge = Math.Max(1, header.Charge);
            if (header.MessageId != _nextId || charge > _credits || (_key is not null && !request.AsSpan(48, 16).SequenceEqual(Signature(request))))
            {
                throw new IOException("The client broke the protocol.");
            }

            _nextId += (ulong)charge;

            // Windows grants a compound's credits in its last response.
            _credits -= charge;
            owed += header.Credits;
            var granted = rest.Length > 0 ? 0 : (int)Math.Min(owed, host.CreditLimit - _credits);
            _credits += granted;
            var mustWait = host.QueriesMustWait && header.Command == SmbCommand.QueryDirectory && rest.Length > 0;
            failure ??= header.Flags.HasFlag(SmbHeaderBits.Related) ? host.CompoundRefusal : null;
            var reply = failure is { } status ? ScriptedReply.Error(status) : mustWait ? ScriptedReply.Error(NtStatus.InternalError) : Run(ref header, request);

            // MS-SMB2 3.3.5.2.7.2 lets any failure take the rest of a compound with it.
            failure = reply.Status is NtStatus.Success or NtStatus.BufferOverflow ? null : reply.Status;
            header = header with { Flags = SmbHeaderBits.Response, Credits = granted, SessionId = 7, NextCommand = 0 };
            if (host.SendsInterims && header.Command is SmbCommand.Ioctl or SmbCommand.Read)
            {
                header = header with { Flags = header.Flags | SmbHeaderBits.Async };
                yield return Message(header, ScriptedReply.Error(NtStatus.Pending) with { Unsigned = true }, isLast: true);
                header = header with { Credits = 0 };
            }

            reply = reply with { Command = header.Command };
            output.Bytes(Message(header, host.Rewrite?.Invoke(reply) ?? reply, rest.Length == 0));
        }

        if (!isLeftWaiting)
        {
            yield return output.ToArray();
        }
    }

    private static ScriptedReply Success(WireWriter body) => new(NtStatus.Success, body.ToArray());

    /// <summary>The bytes named by a 16-bit offset at this place in the body and the 16-bit length after it.</summary>
    private static byte[] Buffer(byte[] request, int at) =>
        request.AsSpan(BitConverter.ToUInt16(request, SmbHeader.Size + at), BitConverter.ToUInt16(request, SmbHeader.Size + at + 2)).ToArray();

    private byte[] Message(SmbHeader header, ScriptedReply reply, bool isLast)
    {
        var (message, signs) = (new WireWriter(), _key is not null && !reply.Unsigned);
        var padding = isLast ? 0 : -reply.Body.Length & 7;
        var next = isLast ? 0 : (uint)(SmbHeader.Size + reply.Body.Length + padding);
        (header with { Status = reply.Status, NextCommand = next, Flags = header.Flags | (signs ? SmbHeaderBits.Signed : 0) }).WriteTo(message);
        var bytes = message.Bytes(reply.Body).Zeros(padding).ToArray();
        (signs ? Signature(bytes) : []).CopyTo(bytes, 48);
        return bytes;
    }

    private byte[] Signature(byte[] message) => HMACSHA256.HashData(_key!, (byte[])[.. message[..48], .. new byte[16], .. message[64..]])[..16];

    private ScriptedReply Run(ref SmbHeader header, byte[] request)
    {
        var body = request[SmbHeader.Size..];
        switch (header.Command)
        {
            case SmbCommand.Negotiate:
                return Success(new WireWriter().U16(65).U16(1).U16(0x210).Zeros(18).U32(4).U32(1 << 20).U32(1 << 20).U32(1 << 20).Zeros(24));
            case SmbCommand.SessionSetup:
                return LogOn(Buffer(request, 12), isFirst: header.SessionId == 0);
            case SmbCommand.TreeConnect:
                var share = WireReader.Utf16(Buffer(request, 4)).Split('\\')[^1];
                header = header with { TreeId = share == "IPC$" ? PipeTree : DriveTree };
                return share is "IPC$" or "C$" ? Success(new WireWriter().U16(16).Zeros(14)) : ScriptedReply.Error(NtStatus.BadNetworkName);
            case SmbCommand.Create when header.TreeId == PipeTree:
                return host.OpensBeforeStart-- > 0 ? ScriptedReply.Error(NtStatus.PipeNotAvailable) : Opened(new ScriptedPipe(host), FileAttributes.Normal);
            case SmbCommand.Create:
                var (refusal, folder) = host.Drive.Open(WireReader.Utf16(Buffer(request, 44)), (SmbOpenOptions)BitConverter.ToUInt32(body, 40));
                host.OpenFolders += refusal is null ? 1 : 0;
                return refusal ?? Opened(folder!, folder!.Attributes);
            case SmbCommand.Ioctl when BitConverter.ToUInt32(body, 4) == 0x00140204:
                return ScriptedReply.Error(NtStatus.FileClosed);
        }

        var id = new WireReader(body.AsSpan(header.Command switch { SmbCommand.Read or SmbCommand.Write => 16, SmbCommand.QueryInfo => 24, _ => 8 })).U128();
        _compoundFile = id = header.Flags.HasFlag(SmbHeaderBits.Related) ? _compoundFile : id;
        switch (header.Command, _files.GetValueOrDefault(id))
        {
            case (SmbCommand.Close, { } file):
                _files.Remove(id);
                host.OpenFolders -= file is ScriptedFolder ? 1 : 0;
                return Success(new WireWriter().U16(60).Zeros(58));
            case (SmbCommand.Write, ScriptedPipe pipe):
                pipe.Write(body[48..]);
                return Success(new WireWriter().U16(17).U16(0).U32(body.Length - 48).Zeros(8));
            case (SmbCommand.Ioctl, ScriptedPipe pipe):
                pipe.Write(body[56..]);
                return pipe.Read(length => new WireWriter().U16(49).Zeros(30).U32(SmbHeader.Size + 48).U32(length).Zeros(8));
            case (SmbCommand.Ioctl, ScriptedFolder { Link: { } link }):
                return Success(new WireWriter().U16(49).Zeros(30).U32(SmbHeader.Size + 48).U32(link.Length).Zeros(8).Bytes(link));
            case (SmbCommand.QueryInfo, ScriptedFolder) when body is [_, _, 1, 5, ..]:
                return ScriptedFolder.Output(new WireWriter().Zeros(16).U32(1).Zeros(4).Written);
            case (SmbCommand.Read, ScriptedPipe pipe):
                return pipe.Read(length => new WireWriter().U16(17).U16(SmbHeader.Size + 16).U32(length).Zeros(8));
            case (SmbCommand.Read, ScriptedFolder file):
                var range = file.Content.Skip(BitConverter.ToInt32(body, 8)).Take(BitConverter.ToInt32(body, 4)).ToArray();
                return Success(new WireWriter().U16(17).U16(SmbHeader.Size + 16).U32(range.Length).Zeros(8).Bytes(range));
            case (SmbCommand.QueryDirectory or SmbCommand.QueryInfo, _) when BitConverter.ToInt32(body, header.Command == SmbCommand.QueryInfo ? 4 : 28) > 65536:
                return ScriptedReply.Error(NtStatus.InvalidParameter);
            case (SmbCommand.QueryDirectory, ScriptedFolder folder):
                return folder.List(BitConverter.ToInt32(body, 28));
            case (SmbCommand.QueryInfo, ScriptedFolder):
                return body[2] == 3 ? ScriptedFolder.Output(ScriptedFolder.Descriptor) : ScriptedReply.Error(NtStatus.ObjectNameNotFound);
            default:
                return ScriptedReply.Error(NtStatus.FileClosed);
        }
    }

    private ScriptedReply Opened(object file, FileAttributes attributes)
    {
        _files[_compoundFile = ++_lastFile] = file;
        var time = (ulong)host.Drive.Changed;
        var size = (ulong)((file as ScriptedFolder)?.Content.Length ?? 0);
        var times = new WireWriter().U16(89).Zeros(6).U64(time).U64(time).U64(time).U64(time);
        return Success(times.U64(size).U64(size).U32((int)attributes).U32(0).U128(_lastFile).Zeros(8));
    }

    private ScriptedReply LogOn(byte[] token, bool isFirst)
    {
        if (isFirst)
        {
            var challenge = Spnego.Continue(Security.NtlmTests.ExampleChallenge, mic: null);
            return new ScriptedReply(NtStatus.MoreProcessingRequired, new WireWriter().U16(9).U16(0).U16(SmbHeader.Size + 8).U16(challenge.Length).Bytes(challenge).ToArray());
        }

        var authenticate = Spnego.Read(token).Token;
        var responseKey = NtlmV2.ResponseKey(Account.Of(SambaHost.Admin), SambaHost.Admin.Password!);
        _key = new Rc4(NtlmV2.Hmac(responseKey, Field(20))).Transform(Field(52));
        return Success(new WireWriter().U16(9).Zeros(7));

        byte[] Field(int at) => authenticate.AsSpan(BitConverter.ToInt32(authenticate, at + 4), 16).ToArray();
    }
}
