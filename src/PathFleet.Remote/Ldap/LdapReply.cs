using System.Formats.Asn1;
using System.Numerics;
using System.Text;

namespace PathFleet.Remote.Ldap;

/// <summary>A message from the server (RFC 4511, 4.1.1). Reading a damaged one throws <see cref="AsnContentException"/>.</summary>
internal abstract record LdapReply
{
    private const int BindResponse = 1;
    private const int SearchEntry = 4;
    private const int SearchDone = 5;
    private const int SearchReference = 19;

    public static LdapReply Read(byte[] bytes, int expectedId)
    {
        var message = new AsnReader(bytes, AsnEncodingRules.BER).ReadSequence();
        var id = message.ReadInteger();
        var tag = message.PeekTag();
        return (id == expectedId && tag.TagClass == TagClass.Application ? tag.TagValue : 0) switch
        {
            SearchEntry => ReadEntry(message.ReadSequence(tag)),
            SearchReference => new Reference(),
            BindResponse or SearchDone => ReadResult(message.ReadSequence(tag), message),
            _ => throw new AsnContentException("The message answers no request."),
        };
    }

    private static string Text(AsnReader reader) => Encoding.UTF8.GetString(reader.ReadOctetString());

    private static Entry ReadEntry(AsnReader body)
    {
        var entry = new Entry(Text(body), new(StringComparer.OrdinalIgnoreCase));
        for (var attributes = body.ReadSequence(); attributes.HasData;)
        {
            var attribute = attributes.ReadSequence();
            var (name, values) = (Text(attribute), attribute.ReadSetOf());
            if (values.HasData)
            {
                entry.Values[name] = Text(values);
            }
        }

        return entry;
    }

    private static Result ReadResult(AsnReader body, AsnReader rest)
    {
        var code = (int)BigInteger.Clamp(new BigInteger(body.ReadEnumeratedBytes().Span, isBigEndian: true), -1, int.MaxValue);
        _ = Text(body);
        var (diagnosis, tokenTag) = (Text(body), new Asn1Tag(TagClass.ContextSpecific, 7));
        while (body.HasData && !body.PeekTag().HasSameClassAndValue(tokenTag))
        {
            body.ReadEncodedValue();
        }

        return new Result(code, diagnosis, body.HasData ? body.ReadOctetString(tokenTag) : [], ReadCookie(rest));
    }

    private static byte[]? ReadCookie(AsnReader rest)
    {
        for (var controls = rest.HasData ? rest.ReadSequence(new Asn1Tag(TagClass.ContextSpecific, 0)) : rest; controls.HasData;)
        {
            var control = controls.ReadSequence();
            if (Text(control) == LdapRequests.PagedResults)
            {
                _ = control.PeekTag() == Asn1Tag.Boolean && control.ReadBoolean();
                var page = new AsnReader(control.ReadOctetString(), AsnEncodingRules.BER).ReadSequence();
                page.ReadEncodedValue();
                return page.ReadOctetString();
            }
        }

        return null;
    }

    /// <param name="Values">The first value of each attribute.</param>
    internal sealed record Entry(string DistinguishedName, Dictionary<string, string> Values) : LdapReply;

    /// <summary>Points to another partition or domain. It is never followed, since the credential's scope has not been checked there.</summary>
    internal sealed record Reference : LdapReply;

    /// <param name="Cookie">Asks for the next page; empty after the last.</param>
    internal sealed record Result(int Code, string Diagnosis, byte[] Token, byte[]? Cookie) : LdapReply;
}
