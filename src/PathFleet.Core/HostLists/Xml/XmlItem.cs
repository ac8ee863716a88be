using System.Xml;

namespace PathFleet.Core.HostLists.Xml;

/// <summary>An element, with only those attributes that a host list needs.</summary>
internal sealed class XmlItem(string name, int line)
{
    private static readonly string[] KeptAttributes =
        ["Name", "Type", "Hostname", "Protocol", "Port", "FullFileEncryption", "name", "state", "addr", "addrtype"];

    private Dictionary<string, string>? _attributes;
    private List<XmlItem>? _children;

    public string Name { get; } = name;

    public int Line { get; } = line;

    public string? Text { get; private set; }

    /// <summary>Reads the element that the reader is on, and stops on its end.</summary>
    public static XmlItem Read(XmlReader reader)
    {
        var count = 0;
        return Read(reader, ref count);
    }

    public string? Attribute(string name) => _attributes?.GetValueOrDefault(name);

    public IEnumerable<XmlItem> Children(params string[] names) => (_children ?? []).Where(child => names.Contains(child.Name));

    public XmlItem? Child(string name) => _children?.Find(child => child.Name == name);

    private static XmlItem Read(XmlReader reader, ref int count)
    {
        if (reader.Depth >= HostListLimits.MaxDepth)
        {
            throw HostListLimits.TooDeep();
        }

        if (++count > HostListLimits.MaxValues)
        {
            throw HostListLimits.TooManyValues();
        }

        var item = new XmlItem(reader.LocalName, ((IXmlLineInfo)reader).LineNumber);
        var isEmpty = reader.IsEmptyElement;
        while (reader.MoveToNextAttribute())
        {
            if (KeptAttributes.Contains(reader.LocalName))
            {
                (item._attributes ??= [])[reader.LocalName] = reader.Value.Trim();
            }
        }

        while (!isEmpty && reader.Read() && reader.NodeType != XmlNodeType.EndElement)
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                (item._children ??= []).Add(Read(reader, ref count));
            }
            else
            {
                item.Text ??= reader.Value.Trim();
            }
        }

        return item;
    }
}
