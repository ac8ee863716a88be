using PathFleet.Remote;

namespace PathFleet.Lab;

/// <summary>Gives a Samba host Windows's built-in groups, and acts on its drive C as one of its accounts, through impacket.</summary>
public static class SambaAccounts
{
    public const string Domain = "S-1-5-21-11-22-33";

    /// <summary>Samba works an account's number out from its Unix one.</summary>
    public const string AdminSid = $"{Domain}-1000";

    /// <inheritdoc cref="AdminSid"/>
    public const string UserSid = $"{Domain}-1002";

    /// <summary>A host whose admin is in Administrators and whose user is in Users, and that answers LSA and SAMR.</summary>
    public static async Task<SambaHost> StartHostAsync(string rootAcl, CancellationToken cancellationToken)
    {
        var host = await SambaHost.StartAsync(new SambaOptions { Lsa = true }, cancellationToken, async starting =>
        {
            await NetAsync(starting, cancellationToken, "setlocalsid", Domain);
            await NetAsync(starting, cancellationToken, "groupmap", "add", "sid=S-1-5-32-544", "ntgroup=Administrators", "unixgroup=root", "type=builtin");
            await NetAsync(
                starting, cancellationToken, "groupmap", "add", "sid=S-1-5-32-545", "ntgroup=Users", "unixgroup=daemon", "type=builtin");
            await NetAsync(starting, cancellationToken, "groupmap", "addmem", "S-1-5-32-544", AdminSid);
            await NetAsync(starting, cancellationToken, "groupmap", "addmem", "S-1-5-32-545", UserSid);
            await starting.Drives.SetAclAsync(@"C:\", rootAcl, cancellationToken);
        });

        // Only the NT permissions are to decide. What is made through the share gets this mode by itself.
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(host.Drives.LocalPath(@"C:\"), (UnixFileMode)0b111_111_111);
        }

        return host;
    }

    /// <param name="deeds">Each a verb and a path: mkdir, create, write, read, rename (and back) or descriptor.</param>
    /// <returns>For each, "done", "denied" or the descriptor as Samba spells it.</returns>
    public static async Task<string[]> TryAsync(
        this SambaHost host, HostCredential account, string[] deeds, CancellationToken cancellationToken)
    {
        PythonTools.Require("impacket", "python3-impacket");
        var answers = await PythonTools.CallAsync(
            "on_drive", [host.Address, host.Port, account.Username, account.Password!, deeds], cancellationToken);
        return [.. answers!.AsArray().Select(answer => (string)answer!)];
    }

    /// <summary>The descriptor of everything in a folder, and of the folder, by path.</summary>
    public static async Task<SortedDictionary<string, string>> DescriptorsAsync(
        this SambaHost host, string folder, CancellationToken cancellationToken)
    {
        var local = host.Drives.LocalPath(folder);
        var paths = Directory.EnumerateFileSystemEntries(local, "*", SearchOption.AllDirectories)
            .Select(path => folder + path[local.Length..].Replace('/', '\\'))
            .Prepend(folder)
            .ToList();
        var descriptors = await host.TryAsync(SambaHost.Admin, [.. paths.Select(path => $"descriptor {path}")], cancellationToken);
        return new SortedDictionary<string, string>(paths.Zip(descriptors).ToDictionary(), StringComparer.Ordinal);
    }

    private static async Task NetAsync(SambaHost host, CancellationToken cancellationToken, params string[] arguments) =>
        await LabProcess.RunAsync(LabRequirement.RequireProgram("net"), ["-s", host.Configuration, .. arguments], cancellationToken);
}
