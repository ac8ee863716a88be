using System.Collections;
using System.Globalization;
using System.Xml.Linq;

namespace PathFleet.Lab;

/// <summary>An instance or a method's output, and how WinRM renders it.</summary>
internal sealed class WmiObject() : Dictionary<string, object?>(StringComparer.OrdinalIgnoreCase)
{
    private static readonly XNamespace Instance = "http://www.w3.org/2001/XMLSchema-instance";
    private static readonly XNamespace Common = "http://schemas.dmtf.org/wbem/wscim/1/common";

    public IEnumerable<XElement> Render(XNamespace space, IEnumerable<string>? properties = null) =>
        (properties ?? Keys).SelectMany(name => Render(space + name, TryGetValue(name, out var value) ? value : throw WsManFault.BadQuery()));

    // MS-WSMV 3.1.4.1.25 and 3.1.4.1.26: '?' for a control character, and one nil element for a null array.
    private static IEnumerable<XElement> Render(XName name, object? value) => value switch
    {
        null or ICollection { Count: 0 } => [new XElement(name, new XAttribute(Instance + "nil", true))],
        string text => [new XElement(name, Printable(text))],
        WmiObject embedded => [new XElement(name, embedded.Render(name.Namespace))],
        DateTimeOffset time => [new XElement(name, new XElement(Common + "Datetime", time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFzzz", CultureInfo.InvariantCulture)))],
        IEnumerable items => items.Cast<object>().SelectMany(item => Render(name, item)),
        _ => [new XElement(name, value)],
    };

    private static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => rune.Value is < 0x20 and not ('\t' or '\n' or '\r') ? "?" : rune.ToString()));
}

internal sealed class WsManFault(string subcode, uint code) : Exception($"The WS-Management service cannot process the request ({subcode}).")
{
    public string Subcode => subcode;

    public uint Code => code;

    public static WsManFault BadQuery() => new("n:CannotProcessFilter", 2150858778);

    public static WsManFault BadSelectors() => new("w:InvalidSelectors", 2150858843);
}
