using System.Buffers.Binary;
using System.Formats.Asn1;

namespace PathFleet.Remote.Ldap;

/// <summary>One request at a time over a stream, inside the SASL security layer once there is one (RFC 4422, 3.7).</summary>
internal sealed class LdapConnection(Stream stream) : IAsyncDisposable
{
    private const int MaxLength = 16 << 20;

    private int _lastId;
    private ReadOnlyMemory<byte> _unsealed;

    /// <summary>Set when the logon has ended; the connection then owns it.</summary>
    public ISaslLogon? Layer { get; set; }

    public async Task SendAsync(Action<AsnWriter> request, CancellationToken cancellationToken)
    {
        var writer = new AsnWriter(AsnEncodingRules.BER);
        using (writer.PushSequence())
        {
            writer.WriteInteger(++_lastId);
            request(writer);
        }

        var bytes = writer.Encode();
        if (Layer is not null)
        {
            bytes = [0, 0, 0, 0, .. Layer.Seal(bytes)];
            BinaryPrimitives.WriteInt32BigEndian(bytes, bytes.Length - 4);
        }

        await stream.WriteAsync(bytes, cancellationToken);
    }

    public async Task<LdapReply> ReceiveAsync(CancellationToken cancellationToken)
    {
        var start = await ReadAsync(2, cancellationToken);
        var isLong = start[1] >= 0x80;
        var lengthBytes = await ReadAsync(isLong ? start[1] - 0x80 : 0, cancellationToken);
        var body = await ReadAsync(isLong ? Length(lengthBytes) : start[1], cancellationToken);
        return LdapReply.Read([.. start, .. lengthBytes, .. body], _lastId);
    }

    public ValueTask DisposeAsync()
    {
        Layer?.Dispose();
        return stream.DisposeAsync();
    }

    private static int Length(byte[] bigEndian) => bigEndian.Length <= 4 && bigEndian.Aggregate(0L, (sum, next) => (sum << 8) + next) is > 0 and <= MaxLength and var length
        ? (int)length
        : throw new AsnContentException("The message's length is out of range.");

    /// <summary>A sealed buffer can hold several messages, or part of one.</summary>
    private async Task<byte[]> ReadAsync(int count, CancellationToken cancellationToken)
    {
        if (Layer is null)
        {
            return await ReadRawAsync(count, cancellationToken);
        }

        var bytes = new byte[count];
        for (var filled = 0; filled < count;)
        {
            if (_unsealed.IsEmpty)
            {
                _unsealed = Layer.Unseal(await ReadRawAsync(Length(await ReadRawAsync(4, cancellationToken)), cancellationToken));
            }

            var taken = Math.Min(count - filled, _unsealed.Length);
            _unsealed[..taken].CopyTo(bytes.AsMemory(filled));
            (filled, _unsealed) = (filled + taken, _unsealed[taken..]);
        }

        return bytes;
    }

    private async Task<byte[]> ReadRawAsync(int count, CancellationToken cancellationToken)
    {
        var bytes = new byte[count];
        await stream.ReadExactlyAsync(bytes, cancellationToken);
        return bytes;
    }
}
