namespace PathFleet.Core.Paths;

/// <summary>Finds the ssh that someone installed to use in place of Windows's own.</summary>
internal static class OtherSsh
{
    private static readonly string[] Programs = ["ssh.exe", "ssh.com", "ssh.cmd", "ssh.bat"];

    public static bool IsIn(PathEntry entry) => entry.Folders.Any(folder => !folder.IsWindows && folder.MayHoldFiles && Holds(folder));

    // Where the files are unknown, the folder's name is all there is to go on.
    private static bool Holds(EntryFolder folder) => folder.Listing is { } listing
        ? listing.Files.Any(file => Programs.Contains(file, StringComparer.OrdinalIgnoreCase))
        : folder.Key.Contains("OPENSSH", StringComparison.Ordinal) || folder.Key.EndsWith(@"\GIT\USR\BIN", StringComparison.Ordinal);
}
