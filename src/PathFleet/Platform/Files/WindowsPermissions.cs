using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;
using PathFleet.Core.Security;

namespace PathFleet.Platform.Files;

/// <summary>Creates files and folders with their ACL already in place, so that there is no moment at which they are open.</summary>
[SupportedOSPlatform("windows")]
internal static class WindowsPermissions
{
    public static void CreateFolder(string path)
    {
        var security = new DirectorySecurity();
        security.SetSecurityDescriptorSddlForm(PrivateAcl(inheritance: "OICI"), AccessControlSections.Access);
        new DirectoryInfo(path).Create(security);
    }

    public static FileStream CreateFile(string path)
    {
        var security = new FileSecurity();
        security.SetSecurityDescriptorSddlForm(PrivateAcl(inheritance: ""), AccessControlSections.Access);
        return new FileInfo(path).Create(FileMode.CreateNew, FileSystemRights.Write, FileShare.None, 4096, FileOptions.None, security);
    }

    public static IReadOnlyList<string> BroadGroupsIn(string folder)
    {
        var bytes = new DirectoryInfo(folder).GetAccessControl(AccessControlSections.Access).GetSecurityDescriptorBinaryForm();
        return BroadGroups.AdmittedBy(SecurityDescriptor.Parse(bytes) ?? throw new IOException($"The ACL of {folder} is malformed."));
    }

    /// <summary>Inherits nothing, and gives full control to SYSTEM, Administrators and this account.</summary>
    private static string PrivateAcl(string inheritance)
    {
        using var identity = WindowsIdentity.GetCurrent();
        string[] accounts = ["SY", "BA", identity.User!.Value];
        return $"D:P{string.Concat(accounts.Select(account => $"(A;{inheritance};FA;;;{account})"))}";
    }
}
