using System.Text;
using PathFleet.Remote;
using PathFleet.Remote.Security.Ntlm;

namespace PathFleet.Lab;

/// <summary>Writes the files that make a folder one Samba server, sharing nothing with any other.</summary>
internal static class SambaConfiguration
{
    /// <returns>The path of smb.conf.</returns>
    public static string Write(string root, string address, int port, SambaOptions options)
    {
        foreach (var folder in new[] { "private", "lock", "state", "cache", "pid", "rpc" })
        {
            Directory.CreateDirectory(Path.Combine(root, folder));
        }

        // Samba needs a Unix account behind each of its own, and these two exist everywhere.
        File.WriteAllText($"{root}/users", $"root = {SambaHost.Admin.Username}\ndaemon = {SambaHost.User.Username}\n");
        File.WriteAllLines($"{root}/private/smbpasswd", [Account("root", 0, SambaHost.Admin), Account("daemon", 1, SambaHost.User)]);

        var encryption = options.Encryption switch
        {
            SambaEncryption.Required => "required",
            SambaEncryption.Offered => "if_required",
            _ => "off",
        };
        var shares = options.SharedDrives.Select(drive => $"""
            [{drive}$]
            path = {root}/drives/{drive}
            read only = no
            vfs objects = acl_xattr
            acl_xattr:ignore system acls = yes
            force unknown acl user = yes
            """);
        var path = $"{root}/smb.conf";
        File.WriteAllText(path, $"""
            [global]
            server role = standalone server
            netbios name = LAB
            interfaces = {address}/8
            bind interfaces only = yes
            smb ports = {port}
            disable netbios = yes
            multicast dns register = no
            mdns name = netbios
            private dir = {root}/private
            lock directory = {root}/lock
            state directory = {root}/state
            cache directory = {root}/cache
            pid directory = {root}/pid
            ncalrpc dir = {root}/rpc
            log file = {root}/log
            passdb backend = smbpasswd:{root}/private/smbpasswd
            username map = {root}/users
            load printers = no
            printcap name = /dev/null
            disable spoolss = yes
            change notify = no
            usershare max shares = 0
            rpc start on demand helpers = no
            server min protocol = SMB2_02
            server max protocol = {options.MaxProtocol}
            server signing = {(options.RequireSigning ? "mandatory" : "default")}
            server smb encrypt = {encryption}
            map to guest = {(options.MapToGuest ? "Bad User" : "Never")}
            {string.Join('\n', options.Settings)}
            {string.Join('\n', shares)}

            """);
        return path;
    }

    private static string Account(string unixName, int uid, HostCredential credential)
    {
        var hash = Convert.ToHexString(Md4.Hash(Encoding.Unicode.GetBytes(credential.Password!)));
        return $"{unixName}:{uid}:{new string('X', 32)}:{hash}:[UX         ]:LCT-60000000:";
    }
}
