using System.Text;
using System.Xml;
using System.Xml.Linq;
using static PathFleet.Remote.Cim.WsMan.WsManNames;

namespace PathFleet.Remote.Cim.WsMan;

/// <summary>One WS-Management operation (MS-WSMV 3.1.4), and its SOAP envelope.</summary>
internal sealed record WsManRequest(string Action, CimTarget Target, XElement? Body)
{
    private const int BatchSize = 32_000;
    private static readonly CimTarget AnyClass = new("*");

    // Entitize, or the host's parser would turn a CR in a value into LF.
    private static readonly XmlWriterSettings Format = new()
    {
        Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        OmitXmlDeclaration = true,
        NewLineHandling = NewLineHandling.Entitize,
    };

    public static WsManRequest Get(CimTarget target) => new("http://schemas.xmlsoap.org/ws/2004/09/transfer/Get", target, null);

    public static WsManRequest Enumerate(string wql) => new(
        $"{Enumeration.NamespaceName}/Enumerate",
        AnyClass,
        new XElement(
            Enumeration + "Enumerate",
            new XElement(Management + "OptimizeEnumeration"),
            new XElement(Management + "MaxElements", BatchSize),
            new XElement(Management + "Filter", new XAttribute("Dialect", "http://schemas.microsoft.com/wbem/wsman/1/WQL"), wql)));

    public static WsManRequest Pull(string context) => new(
        $"{Enumeration.NamespaceName}/Pull",
        AnyClass,
        new XElement(Enumeration + "Pull", new XElement(Enumeration + "EnumerationContext", context), new XElement(Enumeration + "MaxElements", BatchSize)));

    public static WsManRequest Invoke(CimTarget target, string method, IReadOnlyList<CimArgument> arguments)
    {
        XNamespace cimClass = Cimv2 + target.ClassName;
        var elements = arguments.SelectMany(argument => argument.Value is byte[] bytes
            ? bytes.Select(item => new XElement(cimClass + argument.Name, item))
            : [new XElement(cimClass + argument.Name, argument.Value)]);
        return new WsManRequest(
            $"{cimClass.NamespaceName}/{method}",
            target,
            new XElement(cimClass + $"{method}_INPUT", new XAttribute(XNamespace.Xmlns + "p", cimClass), elements));
    }

    public byte[] ToEnvelope(CimEndpoint endpoint, string messageId, int maxReplySize, TimeSpan timeout)
    {
        static XElement Understood(XName name, object content) => new(name, new XAttribute(Soap + "mustUnderstand", true), content);

        var header = new XElement(
            Soap + "Header",
            new XElement(Addressing + "To", endpoint.ToString()),
            Understood(Management + "ResourceURI", Cimv2 + Target.ClassName),
            new XElement(Addressing + "ReplyTo", Understood(Addressing + "Address", $"{Addressing.NamespaceName}/role/anonymous")),
            Understood(Addressing + "Action", Action),
            Understood(Management + "MaxEnvelopeSize", maxReplySize),
            new XElement(Addressing + "MessageID", messageId),
            new XElement(Management + "OperationTimeout", FormattableString.Invariant($"PT{timeout.TotalSeconds:0.000}S")),
            Target.Key is var (name, value)
                ? new XElement(Management + "SelectorSet", new XElement(Management + "Selector", new XAttribute("Name", name), value))
                : null);
        var envelope = new XElement(
            Soap + "Envelope",
            new XAttribute(XNamespace.Xmlns + "s", Soap),
            new XAttribute(XNamespace.Xmlns + "a", Addressing),
            new XAttribute(XNamespace.Xmlns + "n", Enumeration),
            new XAttribute(XNamespace.Xmlns + "w", Management),
            header,
            new XElement(Soap + "Body", Body));

        using var stream = new MemoryStream();
        using (var writer = XmlWriter.Create(stream, Format))
        {
            envelope.WriteTo(writer);
        }

        return stream.ToArray();
    }
}
