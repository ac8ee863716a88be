using System.Xml;

namespace PathFleet.Remote.Cim;

/// <summary>What becomes of text on its way through XML, which both channels use on the wire.</summary>
internal static class CimText
{
    /// <summary>False for text with a control character, an unpaired surrogate or a non-character.</summary>
    public static bool CanCarry(string text)
    {
        try
        {
            XmlConvert.VerifyXmlChars(text);
            return true;
        }
        catch (XmlException)
        {
            return false;
        }
    }

    /// <summary>
    /// True when text from a host may differ from what the host holds: WinRM sends '?' for a control character
    /// (MS-WSMV 3.1.4.1.25), UTF-8 has only U+FFFD for an unpaired surrogate, and XML parsers turn CR into LF.
    /// </summary>
    public static bool MayBeAltered(string text) => text.AsSpan().ContainsAny('?', '\uFFFD', '\n');
}
