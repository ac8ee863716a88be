namespace PathFleet.Platform.Files;

/// <summary>A folder for this account and the machine's administrators alone.</summary>
internal static class PrivateFolder
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
    private const UnixFileMode Others = UnixFileMode.OtherRead | UnixFileMode.OtherWrite | UnixFileMode.OtherExecute;

    /// <summary>One that exists is left as it is, since it may hold other things.</summary>
    public static void Create(string path)
    {
        if (Directory.Exists(path))
        {
            return;
        }

        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(path, OwnerOnly);
            return;
        }

        // Made apart, or missing parents would become private too.
        Directory.GetParent(path)?.Create();
        WindowsPermissions.CreateFolder(path);
    }

    /// <summary>The groups of ordinary users that can read or change what is in it. Empty when it is private.</summary>
    public static IReadOnlyList<string> OpenTo(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return WindowsPermissions.BroadGroupsIn(path);
        }

        return (File.GetUnixFileMode(path) & Others) == 0 ? [] : ["every user"];
    }

    /// <summary>
    /// Whether what is created here is private by inheritance. That is then better than an ACL of its own, which would shut out
    /// the service from what an administrator restores, or after a change of its account.
    /// </summary>
    public static bool PassesOnPrivacy(string path) => OperatingSystem.IsWindows() && OpenTo(path).Count == 0;
}
