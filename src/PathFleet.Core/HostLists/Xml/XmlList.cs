using System.Text.RegularExpressions;
using System.Xml;
using PathFleet.Core.HostLists.Formats;

namespace PathFleet.Core.HostLists.Xml;

/// <summary>The XML of RDCMan, mRemoteNG and nmap. A document type is skipped unread, so no entity is ever fetched or expanded.</summary>
internal static partial class XmlList
{
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
        IgnoreWhitespace = true,
    };

    public static bool Recognises(string text) => Opening().IsMatch(text);

    public static void Read(string text, HostListBuilder builder)
    {
        try
        {
            using var reader = XmlReader.Create(new StringReader(text.TrimStart()), Settings);
            reader.MoveToContent();
            Action<XmlItem, HostListBuilder> read = reader.LocalName switch
            {
                "RDCMan" => RdcManFile.Read,
                "Connections" => MRemoteFile.ReadXml,
                "nmaprun" => NmapOutput.ReadXml,
                _ => throw new HostListException(
                    "The file is HTML, or XML that is not from RDCMan, mRemoteNG or nmap. Save it as CSV, text, JSON or xlsx."),
            };
            read(XmlItem.Read(reader), builder);
            if (reader.Read())
            {
                throw new HostListException("The file goes on after the end of its XML.");
            }
        }
        catch (XmlException exception)
        {
            // The exception's own message quotes the text.
            throw new HostListException($"The file starts as XML, but at line {exception.LineNumber} it is not valid XML, "
                + "or uses an entity of its own, which is not read.");
        }
    }

    [GeneratedRegex(@"\A\s*<(\?xml|!doctype|!--|RDCMan|(\w+:)?Connections|nmaprun)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Opening();
}
