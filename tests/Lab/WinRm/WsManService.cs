using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace PathFleet.Lab;

/// <summary>Answers WS-Management envelopes from a model machine, as MS-WSMV 3.1.4 lays down. Shares no code with the client.</summary>
public sealed class WsManService(ModelWindows windows)
{
    private const string Wmi = "http://schemas.microsoft.com/wbem/wsman/1/wmi/root/cimv2/";
    private const string Anonymous = "http://schemas.xmlsoap.org/ws/2004/08/addressing/role/anonymous";
    private const int RoomForHeaders = 2048;
    private static readonly XNamespace S = "http://www.w3.org/2003/05/soap-envelope";
    private static readonly XNamespace A = "http://schemas.xmlsoap.org/ws/2004/08/addressing";
    private static readonly XNamespace N = "http://schemas.xmlsoap.org/ws/2004/09/enumeration";
    private static readonly XNamespace W = "http://schemas.dmtf.org/wbem/wsman/1/wsman.xsd";
    private static readonly XNamespace F = "http://schemas.microsoft.com/wbem/wsman/1/wsmanfault";

    private readonly ModelClasses _classes = new(windows);
    private readonly ModelRegistryProvider _registry = new(windows);
    private readonly Dictionary<string, Queue<XElement>> _enumerations = [];

    /// <summary>The MaxEnvelopeSizekb setting, in bytes.</summary>
    public int MaxEnvelopeSize { get; set; } = 500 * 1024;

    public int MaxBatchItems { get; set; } = 32_000;

    /// <summary>Refuses every operation, as for an account that may log on but is no administrator.</summary>
    public bool DenyAll { get; set; }

    /// <summary>The last part of each request's action, in order: <c>Enumerate</c>, <c>SetStringValue</c> and so on.</summary>
    public List<string> Operations { get; } = [];

    public (bool IsFault, byte[] Envelope) Answer(byte[] request)
    {
        var envelope = XElement.Load(new MemoryStream(request), LoadOptions.PreserveWhitespace);
        var header = envelope.Element(S + "Header")!;
        var action = header.Element(A + "Action")!.Value;
        var id = header.Element(A + "MessageID")?.Value;
        lock (Operations)
        {
            Operations.Add(action.Split('/')[^1]);
            try
            {
                if (string.IsNullOrEmpty(id) || header.Element(A + "ReplyTo")?.Element(A + "Address")?.Value != Anonymous)
                {
                    throw new WsManFault("a:InvalidMessageInformationHeader", 0x80338041);
                }

                var reply = Envelope($"{action}Response", id, DenyAll ? throw new WsManFault("w:AccessDenied", 5) : Run(action, header, envelope.Element(S + "Body")!));
                return reply.Length <= LimitOf(header) ? (false, reply) : throw new WsManFault("w:EncodingLimit", 0x80338048);
            }
            catch (WsManFault fault)
            {
                return (true, Envelope("http://schemas.dmtf.org/wbem/wsman/1/wsman/fault", id, Describe(fault)));
            }
        }
    }

    private static XElement Describe(WsManFault fault) => new(
        S + "Fault",
        new XElement(S + "Code", new XElement(S + "Value", "s:Sender"), new XElement(S + "Subcode", new XElement(S + "Value", fault.Subcode))),
        new XElement(S + "Reason", new XElement(S + "Text", fault.Message)),
        new XElement(S + "Detail", new XElement(F + "WSManFault", new XAttribute("Code", fault.Code), new XElement(F + "Message", fault.Message))));

    private static int SizeOf(XElement row) => "<w:XmlFragment></w:XmlFragment>".Length
        + row.Elements().Sum(property => Encoding.UTF8.GetByteCount(property.ToString(SaveOptions.DisableFormatting)));

    private static XElement InClass(string className, string name, WmiObject content)
    {
        XNamespace space = Wmi + className;
        return new XElement(space + name, new XAttribute(XNamespace.Xmlns + "p", space), content.Render(space));
    }

    private static byte[] Envelope(string action, string? relatesTo, XElement body)
    {
        var envelope = new XElement(
            S + "Envelope",
            new[] { ("s", S), ("a", A), ("n", N), ("w", W) }.Select(prefix => new XAttribute(XNamespace.Xmlns + prefix.Item1, prefix.Item2)),
            new XElement(
                S + "Header",
                new XElement(A + "Action", action),
                new XElement(A + "MessageID", $"uuid:{Guid.NewGuid()}"),
                new XElement(A + "To", Anonymous),
                new XElement(A + "RelatesTo", relatesTo)),
            new XElement(S + "Body", body));
        var text = new StringBuilder();
        using (var writer = XmlWriter.Create(text, new XmlWriterSettings { OmitXmlDeclaration = true, NewLineHandling = NewLineHandling.None }))
        {
            envelope.WriteTo(writer);
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private int LimitOf(XElement header) => Math.Min((int?)header.Element(W + "MaxEnvelopeSize") ?? int.MaxValue, MaxEnvelopeSize);

    private XElement Run(string action, XElement header, XElement body)
    {
        var resource = header.Element(W + "ResourceURI")!.Value;
        var method = action.Split('/')[^1];
        string Selector(string name) =>
            header.Descendants(W + "Selector").SingleOrDefault(selector => selector.Attribute("Name")?.Value == name)?.Value ?? throw WsManFault.BadSelectors();

        ILookup<string, string> Input() => (body.Element((XNamespace)resource + $"{method}_INPUT") ?? throw WsManFault.BadSelectors())
            .Elements().Where(argument => argument.Name.Namespace == resource).ToLookup(argument => argument.Name.LocalName, argument => argument.Value);

        return (resource.Replace(Wmi, ""), action.Replace(resource, "")) switch
        {
            ("*", "http://schemas.xmlsoap.org/ws/2004/09/enumeration/Enumerate") =>
                Enumerate(body.Element(N + "Enumerate")!, LimitOf(header)),
            ("*", "http://schemas.xmlsoap.org/ws/2004/09/enumeration/Pull") =>
                Batch(N + "PullResponse", N, body.Descendants(N + "EnumerationContext").Single().Value, LimitOf(header)),
            ("Win32_SID", "http://schemas.xmlsoap.org/ws/2004/09/transfer/Get") => InClass("Win32_SID", "Win32_SID", _classes.Account(Selector("SID"))),
            ("Win32_LogicalFileSecuritySetting", "/GetSecurityDescriptor") when Input().Count == 0 =>
                InClass("Win32_LogicalFileSecuritySetting", $"{method}_OUTPUT", _classes.SecurityOf(Selector("Path"))),
            ("StdRegProv", ['/', ..]) => InClass("StdRegProv", $"{method}_OUTPUT", _registry.Invoke(method, Input())),
            _ => throw new WsManFault("a:ActionNotSupported", 0x80338031),
        };
    }

    private XElement Enumerate(XElement request, int limit)
    {
        var filter = request.Element(W + "Filter");
        var (properties, rows) = filter?.Attribute("Dialect")?.Value == "http://schemas.microsoft.com/wbem/wsman/1/WQL" ? _classes.Query(filter.Value) : throw WsManFault.BadQuery();
        var context = $"uuid:{Guid.NewGuid()}";
        _enumerations[context] = new(rows.Select(row => new XElement(W + "XmlFragment", row.Render(XNamespace.None, properties))));
        return request.Element(W + "OptimizeEnumeration") is null
            ? new XElement(N + "EnumerateResponse", new XElement(N + "EnumerationContext", context))
            : Batch(N + "EnumerateResponse", W, context, limit);
    }

    private XElement Batch(XName name, XNamespace itemSpace, string context, int limit)
    {
        var waiting = _enumerations.GetValueOrDefault(context) ?? throw new WsManFault("n:InvalidEnumerationContext", 0x80338040);
        var items = new List<XElement>();
        var room = limit - RoomForHeaders;
        while (items.Count < MaxBatchItems && waiting.TryPeek(out var next))
        {
            room -= SizeOf(next);
            if (room < 0 && items.Count > 0)
            {
                break;
            }

            items.Add(waiting.Dequeue());
        }

        var ended = waiting.Count == 0 && _enumerations.Remove(context);
        return new XElement(
            name,
            new XElement(N + "EnumerationContext", ended ? "" : context),
            new XElement(itemSpace + "Items", items),
            ended ? new XElement(itemSpace + "EndOfSequence") : null);
    }
}
