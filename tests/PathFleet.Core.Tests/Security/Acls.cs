using PathFleet.Core.Security;
using PathFleet.Remote.Demo;

namespace PathFleet.Core.Tests.Security;

/// <summary>Descriptors and accounts that the tests of permissions share.</summary>
internal static class Acls
{
    public const string Ann = "S-1-5-21-11-22-33-1105";
    public const string Boss = "S-1-5-21-11-22-33-1106";
    public const string Base = "(A;OICI;0x1f01ff;;;BA)(A;OICI;0x1f01ff;;;SY)(A;OICI;0x1200a9;;;BU)";
    public const string InheritedBase = "(A;OICIID;0x1f01ff;;;BA)(A;OICIID;0x1f01ff;;;SY)(A;OICIID;0x1200a9;;;BU)";
    public const string Locked = $"O:BAD:P{Base}";
    public const string ClientRoot = $"O:BAD:PAI{Base}(A;OICIIO;0xe0010000;;;AU)(A;;0x4;;;AU)";
    public const string ClientFolder = $"O:BAD:AI{InheritedBase}(A;ID;0x1301bf;;;AU)(A;OICIIOID;0xe0010000;;;AU)";
    public const string ServerRoot = $"O:BAD:PAI{Base}(A;CI;0x4;;;BU)(A;CIIO;0x2;;;BU)(A;OICIIO;0x10000000;;;CO)";
    public const string ServerFolder = $"O:BAD:AI{InheritedBase}(A;CIID;0x4;;;BU)(A;CIID;0x2;;;BU)(A;OICIIOID;0x10000000;;;CO)";

    public static HostAccounts Accounts { get; } = new([Boss], [new(Ann, @"CORP\ann"), new(Boss, @"CORP\boss")]);

    /// <summary>A stock host that knows its accounts, with this folder on its PATH and t.exe in it.</summary>
    public static SimulatedHost With(string folder, params (string Path, string Sddl)[] permissions)
    {
        var host = Host(Stock).Install(folder, "t.exe", "notes.txt");
        host.Accounts = Accounts;
        return permissions.Aggregate(host, (edited, item) => edited.SetPermissions(item.Path, item.Sddl));
    }
}
