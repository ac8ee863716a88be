using PathFleet.Core.Paths;
using PathFleet.Core.Security;
using PathFleet.Remote.Permissions;

namespace PathFleet.Remote.Demo;

public sealed partial class SimulatedHost
{
    /// <summary>A write of permissions is kept among the others, under this key and with the file's path as its name.</summary>
    public static KeyPath PermissionWrites { get; } = KeyPath.Machine(@"HARDWARE\Simulation\Permissions");

    /// <summary>The members of its Administrators and the names that it knows. By default it tells neither.</summary>
    public HostAccounts Accounts { get; set; } = HostAccounts.Unknown;

    /// <summary>Sets the permissions of one folder or file that is there. Nothing inherits them.</summary>
    public SimulatedHost SetPermissions(string path, string sddl) => EditDrives(drives => drives.With(path, FileAcl.Parse(sddl)));

    /// <summary>Null when there is no such folder or file.</summary>
    public FileAcl? PermissionsOf(string path) => Drives.Read(new FileQuery(path, IsFolder: false)).Acl;

    internal static SimulatedWrite WriteOf(string path, FileAcl acl) =>
        new(PermissionWrites, path, StoredValue.FromText(acl.Sddl, RegistryType.Sz));
}
