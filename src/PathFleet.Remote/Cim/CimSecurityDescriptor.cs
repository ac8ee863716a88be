using System.Text.RegularExpressions;
using PathFleet.Core.Security;

namespace PathFleet.Remote.Cim;

/// <summary>Turns a Win32_SecurityDescriptor into the binary form that the other transports read.</summary>
internal static partial class CimSecurityDescriptor
{
    private const uint DaclPresent = 0x4;
    private const uint AutoInherited = 0x400;
    private const uint Protected = 0x1000;

    // An ACL's length is a 16-bit number, and an entry takes up to 76 bytes.
    private const int MaxEntries = 860;

    /// <summary>Null when any part cannot be told exactly: an ACL with an entry left out would be misjudged.</summary>
    public static byte[]? ToBinary(CimObject descriptor)
    {
        if (Sid(descriptor.Object("Owner")) is not { } owner)
        {
            return null;
        }

        var control = descriptor.Required<uint>("ControlFlags");
        if ((control & DaclPresent) == 0)
        {
            return new SecurityDescriptor(owner, null).ToBytes();
        }

        // No entries can mean the null DACL, which is open to all, or the empty one, which is open to none.
        var entries = descriptor.Objects("DACL").Select(Entry).ToList();
        return entries.Count is 0 or > MaxEntries || entries.Contains(null)
            ? null
            : new FileAcl(owner, [.. entries.OfType<Ace>()], (control & Protected) != 0, (control & AutoInherited) != 0).ToBytes();
    }

    // Only plain allow and deny: WMI does not give the condition that other entries carry.
    private static Ace? Entry(CimObject entry) =>
        entry.Number("AceType") is (0 or 1) and var type && Sid(entry.Object("Trustee")) is { } sid
            ? new Ace((byte)type, entry.Required<byte>("AceFlags"), unchecked((uint)entry.Required<long>("AccessMask")), sid)
            : null;

    private static string? Sid(CimObject? trustee) =>
        trustee?.Text("SIDString") is { } sid && SidShape().IsMatch(sid) && sid.Split('-').Skip(2).All(part => uint.TryParse(part, out _)) ? sid : null;

    [GeneratedRegex(@"\AS-1(-[0-9]{1,10}){1,16}\z")]
    private static partial Regex SidShape();
}
