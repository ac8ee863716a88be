using System.Buffers.Binary;
using System.Security.Cryptography;
using PathFleet.Remote.Security;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Smb;

/// <summary>
/// Turns requests into frames and frames into responses, for one session. From <see cref="Protect"/> on, all that
/// it sends is signed or encrypted, and so must be all that it accepts. For one thread at a time.
/// </summary>
internal sealed class SmbCodec : IDisposable
{
    public const int PrefixSize = 4;

    private byte[] _logonHash = new byte[SHA512.HashSizeInBytes];
    private SmbSigner? _signer;
    private SmbCipher? _encryptor;
    private SmbCipher? _decryptor;
    private ulong _lastNonce;

    public ulong SessionId { get; set; }

    public ulong NextMessageId { get; private set; }

    public bool AllowsMultiCredit { get; set; }

    public bool IsProtected => _signer is not null;

    /// <param name="lastLogonResponse">Signed with the new keys, which proves that the host knows them too.</param>
    public void Protect(SmbNegotiation negotiation, byte[] logonKey, SmbResponse lastLogonResponse)
    {
        var keys = SmbKeys.Derive(negotiation.Dialect, negotiation.Cipher, logonKey, _logonHash);
        _signer = new SmbSigner(negotiation.Signing, keys.Signing);
        Verify(lastLogonResponse.Header, lastLogonResponse.Message.ToArray());
        if (negotiation.Cipher != CipherAlgorithm.None)
        {
            _encryptor = new SmbCipher(negotiation.Cipher, keys.Encryption);
            _decryptor = new SmbCipher(negotiation.Cipher, keys.Decryption);
        }
    }

    /// <summary>Appends one frame that holds the requests as a related compound (MS-SMB2 3.2.4.1.4).</summary>
    /// <param name="extraCredits">How many to ask for beyond those spent.</param>
    public void Encode(WireWriter output, uint treeId, SmbRequest[] requests, int extraCredits)
    {
        var frame = output.Length;
        output.Zeros(PrefixSize + (_encryptor is null ? 0 : SmbCipher.HeaderSize));
        var signer = _encryptor is null ? _signer : null;
        for (var i = 0; i < requests.Length; i++)
        {
            var (request, start, isLast) = (requests[i], output.Length, i == requests.Length - 1);
            var padding = isLast ? 0 : -request.Body.Length & 7;
            var flags = (i > 0 ? SmbHeaderBits.Related : 0) | (signer is null ? 0 : SmbHeaderBits.Signed);
            var next = isLast ? 0 : (uint)(SmbHeader.Size + request.Body.Length + padding);
            var credits = 1 + (isLast ? extraCredits : 0);
            new SmbHeader(request.Command, 0, AllowsMultiCredit ? 1 : 0, credits, flags, next, NextMessageId++, treeId, SessionId).WriteTo(output);
            output.Bytes(request.Body.Span).Zeros(padding);
            signer?.Sign(output.Written[start..]);
            if (!IsProtected)
            {
                AddToLogonHash(output.Written[start..]);
            }
        }

        _encryptor?.Encrypt(output.Written[(frame + PrefixSize)..], SessionId, ++_lastNonce);
        BinaryPrimitives.WriteInt32BigEndian(output.Written[frame..], output.Length - frame - PrefixSize);
    }

    /// <param name="frame">Without its length prefix.</param>
    public List<SmbResponse> Decode(Memory<byte> frame)
    {
        var encrypted = _decryptor is not null && SmbCipher.IsEncrypted(frame.Span);
        var rest = encrypted ? _decryptor!.Decrypt(frame) : frame;
        var responses = new List<SmbResponse>(1);
        do
        {
            var header = SmbHeader.Read(rest.Span);
            WireReader.Expect(header.Flags.HasFlag(SmbHeaderBits.Response), "it is a request");
            WireReader.Expect(header.NextCommand == 0 || (header.NextCommand >= SmbHeader.Size && header.NextCommand <= rest.Length), "its parts overlap");
            var message = header.NextCommand == 0 ? rest : rest[..(int)header.NextCommand];
            if (header.Status is NtStatus.UserSessionDeleted or NtStatus.NetworkSessionExpired)
            {
                // A host that has dropped the session has no key left to sign this with.
                throw new HostException(HostErrorKind.Unreachable, $"The host ended the session ({header.Status.Describe()}).", "Try again.");
            }

            if (IsProtected && !encrypted && !header.IsInterim)
            {
                Verify(header, message.Span);
            }
            else if (!IsProtected && (header.Command == SmbCommand.Negotiate || header.Status == NtStatus.MoreProcessingRequired))
            {
                AddToLogonHash(message.Span);
            }

            responses.Add(new SmbResponse(header, message));
            rest = rest[message.Length..];
        }
        while (!rest.IsEmpty);
        return responses;
    }

    public void Dispose()
    {
        _signer?.Dispose();
        _encryptor?.Dispose();
        _decryptor?.Dispose();
    }

    private void Verify(SmbHeader header, Span<byte> message)
    {
        if (!header.Flags.HasFlag(SmbHeaderBits.Signed))
        {
            throw new HostException(
                HostErrorKind.Insecure,
                $"The host sent a reply without a signature ({header.Status.Describe()}).",
                "Enable SMB signing on the host, and look for a device on the way that strips it.")
            {
                Step = ConnectionStep.Signing,
            };
        }

        if (!_signer!.Verify(message))
        {
            throw LogonErrors.Tampered();
        }
    }

    private void AddToLogonHash(ReadOnlySpan<byte> message) => _logonHash = SHA512.HashData([.. _logonHash, .. message]);
}
