using System.Security.Cryptography;
using System.Text;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Security.Ntlm;

/// <summary>Signs and seals the messages that go one way (MS-NLMP 3.4), with extended session security, 128-bit keys and key exchange.</summary>
internal sealed class NtlmSealer
{
    private readonly byte[] _signingKey;
    private readonly byte[] _sealingKey;
    private readonly Rc4 _stream;
    private uint _sequence;

    private NtlmSealer(byte[] sessionKey, string direction)
    {
        _signingKey = Derive("signing");
        _sealingKey = Derive("sealing");
        _stream = new Rc4(_sealingKey);

        byte[] Derive(string purpose) =>
            NtlmV2.Digest([.. sessionKey, .. Encoding.ASCII.GetBytes($"session key to {direction} {purpose} key magic constant\0")]);
    }

    public static NtlmSealer ClientToServer(byte[] sessionKey) => new(sessionKey, "client-to-server");

    public static NtlmSealer ServerToClient(byte[] sessionKey) => new(sessionKey, "server-to-client");

    /// <summary>Uses up a sequence number but none of the key stream (MS-SPNG 3.3.5.1).</summary>
    public byte[] SignMechanismList(ReadOnlySpan<byte> list) => Sign(list, new Rc4(_sealingKey));

    public SealedMessage Seal(ReadOnlySpan<byte> message)
    {
        var data = _stream.Transform(message);
        return new SealedMessage(Sign(message, _stream), data);
    }

    public byte[] Unseal(SealedMessage message)
    {
        var plain = _stream.Transform(message.Data);
        return CryptographicOperations.FixedTimeEquals(Sign(plain, _stream), message.Signature) ? plain : throw LogonErrors.Tampered();
    }

    private byte[] Sign(ReadOnlySpan<byte> message, Rc4 stream)
    {
        var checksum = NtlmV2.Hmac(_signingKey, new WireWriter(4 + message.Length).U32(_sequence).Bytes(message).Written);
        return new WireWriter(16).U32(1).Bytes(stream.Transform(checksum.AsSpan(0, 8))).U32(_sequence++).ToArray();
    }
}
