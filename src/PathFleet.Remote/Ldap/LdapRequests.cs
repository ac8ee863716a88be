using System.Formats.Asn1;
using System.Text;

namespace PathFleet.Remote.Ldap;

/// <summary>The requests we send (RFC 4511), each as what follows the message's id.</summary>
internal static class LdapRequests
{
    public const string PagedResults = "1.2.840.113556.1.4.319";

    private enum Scope
    {
        WholeSubtree = 2,
    }

    private enum Aliases
    {
        NeverFollow = 0,
    }

    public static Action<AsnWriter> SimpleBind(string name, string password) =>
        Bind(name, writer => writer.WriteOctetString(Encoding.UTF8.GetBytes(password), new Asn1Tag(TagClass.ContextSpecific, 0)));

    public static Action<AsnWriter> SpnegoBind(byte[] token) => Bind("", writer =>
    {
        using var sasl = writer.PushSequence(new Asn1Tag(TagClass.ContextSpecific, 3));
        writer.WriteText("GSS-SPNEGO");
        writer.WriteOctetString(token);
    });

    /// <param name="cookie">From the page before; empty for the first (RFC 2696).</param>
    public static Action<AsnWriter> Search(string baseDn, byte[] filter, string[] attributes, int pageSize, byte[] cookie) => writer =>
    {
        using (writer.PushSequence(new Asn1Tag(TagClass.Application, 3)))
        {
            writer.WriteText(baseDn);
            writer.WriteEnumeratedValue(Scope.WholeSubtree);
            writer.WriteEnumeratedValue(Aliases.NeverFollow);

            // No limit on size or time, and values as well as names.
            writer.WriteInteger(0);
            writer.WriteInteger(0);
            writer.WriteBoolean(false);
            writer.WriteEncodedValue(filter);
            using var names = writer.PushSequence();
            Array.ForEach(attributes, writer.WriteText);
        }

        using var controls = writer.PushSequence(new Asn1Tag(TagClass.ContextSpecific, 0));
        using var control = writer.PushSequence();
        writer.WriteText(PagedResults);
        writer.WriteBoolean(true);
        using var value = writer.PushOctetString();
        using var page = writer.PushSequence();
        writer.WriteInteger(pageSize);
        writer.WriteOctetString(cookie);
    };

    private static Action<AsnWriter> Bind(string name, Action<AsnWriter> proof) => writer =>
    {
        using var bind = writer.PushSequence(new Asn1Tag(TagClass.Application, 0));
        writer.WriteInteger(3);
        writer.WriteText(name);
        proof(writer);
    };

    private static void WriteText(this AsnWriter writer, string text) => writer.WriteOctetString(Encoding.UTF8.GetBytes(text));
}
