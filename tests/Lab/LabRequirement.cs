namespace PathFleet.Lab;

/// <summary>Decides what happens to a test whose server or program is not on this machine.</summary>
public static class LabRequirement
{
    // xunit reports an exception whose message starts with this token as a skip.
    private const string SkipToken = "$XunitDynamicSkip$";

    // Daemons live in sbin, which is often not on an ordinary user's PATH.
    private static readonly string[] DaemonFolders = ["/usr/sbin", "/sbin"];

    /// <summary>Skips the calling test with the reason, or fails it where every server must be present.</summary>
    public static void Require(bool available, string whatIsMissing)
    {
        if (available && Environment.GetEnvironmentVariable("PATHFLEET_NO_LAB") != "1")
        {
            return;
        }

        var mustRun = Environment.GetEnvironmentVariable("PATHFLEET_REQUIRE_LAB") == "1";
        throw new InvalidOperationException($"{(mustRun ? "" : SkipToken)}Needs {whatIsMissing}; tests/run sets it up.");
    }

    public static void RequireLinuxRoot() =>
        Require(OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess, "root on Linux");

    /// <summary>The full path of the first of these programs that is installed.</summary>
    public static string RequireProgram(params string[] names)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Concat(DaemonFolders);
        var found = names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        Require(found is not null, names[0]);
        return found!;
    }
}
