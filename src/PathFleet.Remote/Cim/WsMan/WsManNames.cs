using System.Xml.Linq;

namespace PathFleet.Remote.Cim.WsMan;

internal static class WsManNames
{
    /// <summary>Followed by a class's name, or by <c>*</c> for a query (MS-WSMV 3.1.4.1.1).</summary>
    public const string Cimv2 = "http://schemas.microsoft.com/wbem/wsman/1/wmi/root/cimv2/";

    public static readonly XNamespace Soap = "http://www.w3.org/2003/05/soap-envelope";
    public static readonly XNamespace Addressing = "http://schemas.xmlsoap.org/ws/2004/08/addressing";
    public static readonly XNamespace Enumeration = "http://schemas.xmlsoap.org/ws/2004/09/enumeration";
    public static readonly XNamespace Management = "http://schemas.dmtf.org/wbem/wsman/1/wsman.xsd";
    public static readonly XNamespace SchemaInstance = "http://www.w3.org/2001/XMLSchema-instance";
}
