using System.Formats.Asn1;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Security;

/// <summary>The tokens of RFC 4178. One mechanism is offered, so a host cannot talk the client down to a weaker one.</summary>
internal static class Spnego
{
    private const string Oid = "1.3.6.1.5.5.2";
    private const int Rejected = 2;

    /// <summary>The list as it is sent, which is what a mechListMIC signs.</summary>
    public static byte[] MechanismList(string mechanism)
    {
        var writer = new AsnWriter(AsnEncodingRules.DER);
        using (writer.PushSequence())
        {
            writer.WriteObjectIdentifier(mechanism);
        }

        return writer.Encode();
    }

    public static byte[] Offer(byte[] mechanismList, byte[] token)
    {
        var writer = new AsnWriter(AsnEncodingRules.DER);
        using (writer.PushSequence(new Asn1Tag(TagClass.Application, 0)))
        {
            writer.WriteObjectIdentifier(Oid);
            using (writer.PushSequence(Field(0)))
            using (writer.PushSequence())
            {
                using (writer.PushSequence(Field(0)))
                {
                    writer.WriteEncodedValue(mechanismList);
                }

                WriteOctets(writer, 2, token);
            }
        }

        return writer.Encode();
    }

    public static byte[] Continue(byte[] token, byte[]? mic)
    {
        var writer = new AsnWriter(AsnEncodingRules.DER);
        using (writer.PushSequence(Field(1)))
        using (writer.PushSequence())
        {
            WriteOctets(writer, 2, token);
            if (mic is not null)
            {
                WriteOctets(writer, 3, mic);
            }
        }

        return writer.Encode();
    }

    public static SpnegoReply Read(ReadOnlySpan<byte> reply)
    {
        try
        {
            var result = new SpnegoReply(IsRejected: false, [], Mic: null);
            var fields = new AsnReader(reply.ToArray(), AsnEncodingRules.BER).ReadSequence(Field(1)).ReadSequence();
            while (fields.HasData)
            {
                var number = fields.PeekTag().TagValue;
                var field = fields.ReadSequence(Field(number));
                result = number switch
                {
                    0 => result with { IsRejected = field.ReadEnumeratedBytes().Span is [Rejected] },
                    2 => result with { Token = field.ReadOctetString() },
                    3 => result with { Mic = field.ReadOctetString() },
                    _ => result,
                };
            }

            return result;
        }
        catch (AsnContentException)
        {
            throw WireReader.Malformed("its logon token is not SPNEGO");
        }
    }

    private static Asn1Tag Field(int number) => new(TagClass.ContextSpecific, number, isConstructed: true);

    private static void WriteOctets(AsnWriter writer, int field, byte[] octets)
    {
        using (writer.PushSequence(Field(field)))
        {
            writer.WriteOctetString(octets);
        }
    }
}

internal sealed record SpnegoReply(bool IsRejected, byte[] Token, byte[]? Mic);
