using PathFleet.Core.Paths;

namespace PathFleet.Core.Securing;

/// <summary>The folders whose permissions PathFleet never replaces, as the folder to close or as one above it.</summary>
internal static class OffLimits
{
    private static readonly string[] Shared =
        ["%ProgramFiles%", "%ProgramFiles(x86)%", "%CommonProgramFiles%", "%CommonProgramFiles(x86)%", "%ProgramData%"];

    // By their usual names too, on any drive: a host need not say where they are.
    private static readonly string[] SharedNames = ["PROGRAM FILES", "PROGRAM FILES (X86)", "PROGRAMDATA"];
    private static readonly string[] ProfileHomes = ["USERS", "DOCUMENTS AND SETTINGS"];

    /// <summary>As a phrase that follows the folder's name; null when it may be changed.</summary>
    /// <param name="path">Local, normalised and with long names.</param>
    public static string? Why(string path, PathAnalysis host)
    {
        if (path.Length <= 3)
        {
            return "is the root of a drive";
        }

        var names = path[3..].ToUpperInvariant().Split('\\');
        var windows = host.Reader.Folders.SystemRoot;
        if (FolderSyntax.IsWithin(path, windows) || FolderSyntax.IsWithin(windows, path))
        {
            return "is one of Windows's own folders";
        }

        var shared = Shared.SelectMany(variable => host.Reader.Read(variable).Keys);
        if ((names is [var only] && SharedNames.Contains(only)) || shared.Any(key => FolderSyntax.IsWithin(key, path)))
        {
            return "is shared by every program on the host";
        }

        var profiles = host.Users.Select(user => user.ProfileFolder).OfType<string>().Where(profile => profile.Length > 3);
        var isProfile = ProfileHomes.Contains(names[0])
            || profiles.Any(profile => FolderSyntax.IsWithin(path, profile) || FolderSyntax.IsWithin(profile, path));
        return isProfile ? "belongs to a user's profile" : null;
    }
}
