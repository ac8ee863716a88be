using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using static PathFleet.Remote.Cim.WsMan.WsManNames;

namespace PathFleet.Remote.Cim.WsMan;

/// <summary>Parses a reply's envelope. Fails only with a <see cref="CimFaultException"/> or a <see cref="HostException"/>.</summary>
internal static class WsManReply
{
    private const int MaxDepth = 24;
    private const int MaxReasonLength = 400;

    /// <summary>The one element in the body of the reply to the request with this action and id.</summary>
    public static XElement Open(byte[] message, string action, string messageId)
    {
        var envelope = Load(message);
        var header = envelope.Element(Soap + "Header");
        if (envelope.Name != Soap + "Envelope" || header is null || envelope.Element(Soap + "Body")?.Elements().Take(2).ToList() is not [var body])
        {
            throw Malformed("is not a SOAP envelope with one result");
        }

        // A fault raised before the host has read the request's header relates to nothing.
        var relatesTo = header.Element(Addressing + "RelatesTo")?.Value.Trim();
        var isFault = body.Name == Soap + "Fault";
        if (!messageId.Equals(relatesTo, StringComparison.OrdinalIgnoreCase) && !(isFault && relatesTo is null))
        {
            throw Malformed("answers another request");
        }

        if (isFault)
        {
            throw Fault(body);
        }

        return $"{action}Response".Equals(header.Element(Addressing + "Action")?.Value.Trim(), StringComparison.OrdinalIgnoreCase)
            ? body
            : throw Malformed("is for another operation");
    }

    /// <summary>The rows in an Enumerate or Pull reply, and the context for the next Pull unless the sequence has ended.</summary>
    public static (List<CimObject> Rows, string? Context) ReadBatch(XElement body)
    {
        if (body.Name != Enumeration + "EnumerateResponse" && body.Name != Enumeration + "PullResponse")
        {
            throw Malformed("holds no rows");
        }

        // Items and EndOfSequence are in one namespace in the first reply and in another in the rest.
        var parts = body.Elements().ToLookup(element => element.Name.LocalName);
        if (parts.Any(part => part.Key is not ("Items" or "EndOfSequence" or "EnumerationContext")))
        {
            throw Malformed("holds something other than rows");
        }

        List<CimObject> rows = [.. parts["Items"].Elements().Select(ReadObject)];
        if (parts.Contains("EndOfSequence"))
        {
            return (rows, null);
        }

        return parts["EnumerationContext"].FirstOrDefault()?.Value.Trim() is { Length: > 0 } context && CimText.CanCarry(context)
            ? (rows, context)
            : throw Malformed("neither ends its rows nor says how to continue");
    }

    public static CimObject ReadObject(XElement element) => new(
        from property in element.Elements()
        where property.Attribute(SchemaInstance + "nil")?.Value is not ("true" or "1")
        select (property.Name.LocalName, ReadValue(property)));

    public static HostException Malformed(string fault, Exception? cause = null) =>
        new(HostErrorKind.Protocol, $"The host's WS-Management reply {fault}.", cause: cause);

    private static object ReadValue(XElement property) => property.Elements().FirstOrDefault() switch
    {
        null => property.Value,
        { Name.LocalName: "Datetime" } time => time.Value,
        _ => ReadObject(property),
    };

    private static XElement Load(byte[] message)
    {
        // XmlTextReader, because it alone can leave line ends in a value as the host sent them.
        XmlTextReader Reader() => new(new MemoryStream(message)) { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null, Normalization = false };

        try
        {
            using (var scout = Reader())
            {
                while (scout.Read())
                {
                    if (scout.Depth > MaxDepth)
                    {
                        throw Malformed("is nested too deeply");
                    }
                }
            }

            using var reader = Reader();
            return XElement.Load(reader, LoadOptions.PreserveWhitespace);
        }
        catch (Exception error) when (error is XmlException or InvalidOperationException or ArgumentException)
        {
            throw Malformed("is not well-formed XML", error);
        }
    }

    private static CimFaultException Fault(XElement fault)
    {
        var subcode = fault.Element(Soap + "Code")?.Element(Soap + "Subcode")?.Element(Soap + "Value")?.Value.Trim().Split(':')[^1];
        var detail = fault.Element(Soap + "Detail")?.Descendants() ?? [];
        var number = detail.Select(element => element.Name.LocalName switch
        {
            "WSManFault" => element.Attribute("Code")?.Value,
            "error_Code" => element.Value,
            _ => null,
        }).FirstOrDefault(text => text is not null);
        var code = subcode switch
        {
            "AccessDenied" => CimFaultException.AccessDenied,
            "TimedOut" => CimFaultException.TimedOut,
            "EncodingLimit" => CimFaultException.EnvelopeTooLarge,
            _ => uint.TryParse(number, CultureInfo.InvariantCulture, out var parsed) ? parsed : 0,
        };
        var reason = fault.Element(Soap + "Reason")?.Value.Trim() is { Length: > 0 } text ? text : subcode ?? "no reason given";
        return new CimFaultException(code, string.Concat(reason.Take(MaxReasonLength).Select(unit => char.IsControl(unit) ? ' ' : unit)));
    }
}
