namespace PathFleet.Platform.Files;

/// <summary>A data folder that somebody else made, or opened since, gives away what machine-wide DPAPI or file modes guard.</summary>
internal static class OpenFolderWarning
{
    /// <summary>A sentence for each folder that is open.</summary>
    public static IEnumerable<string> For(DataFolder data)
    {
        // Windows lets a user reach an open folder through a closed one.
        string[] folders = OperatingSystem.IsWindows() ? [data.Root, data.KeyRing] : [data.Root];
        return folders.Where(Directory.Exists).Select(Describe).OfType<string>();
    }

    private static string? Describe(string folder)
    {
        try
        {
            var groups = PrivateFolder.OpenTo(folder);
            return groups.Count == 0
                ? null
                : $"{folder} is open to {string.Join(" and ", groups)}, and it guards the hosts' passwords. {Remedy(folder)}";
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            return $"Who else can read {folder} is unknown: {exception.Message}";
        }
    }

    private static string Remedy(string folder) => OperatingSystem.IsWindows()
        ? "Let only SYSTEM, Administrators and the service's account in, as Install-PathFleet.ps1 does."
        : $"Close it with: chmod 700 {folder}";
}
