using System.Text.RegularExpressions;
using PathFleet.Core.Commands;

namespace PathFleet.Core.Rules;

/// <summary>Programs that well-known products ship under the name of one of Windows's, and that little depends on.</summary>
internal static class KnownShadowing
{
    private const string DriversTool = "the graphics driver's own copy of the tool needs the full path";

    private static readonly Known[] All =
    [
        new("klist", "JAVA|JDK|JRE|KERBEROS|CONDA", ["java", "kinit", "ktab"], "Windows's klist purge and klist tickets do not work by that name"),
        new("curl", "CURL|CONDA|MINGW|UCRT64|GIT|CHOCOLATEY|SCOOP", [], "curl may trust other certificates than Windows's store"),
        new("convert", "MAGICK", ["magick", "mogrify"], "converting a FAT volume to NTFS needs the full path"),
        new("bash", @"GIT[^\\]*\\BIN$", ["git"], "bash does not start WSL"),
        new("recover", @"NETWORKER|\\NSR\\", ["nsrexecd"], "recovering a file from a bad disk needs the full path"),
        new("sudo", "GSUDO", ["gsudo"], "sudo is gsudo, whose options differ from Windows's"),
        new("vulkaninfo", "VULKAN", [], DriversTool),
        new("nvidia-smi", "NVIDIA", [], DriversTool),
        new("clinfo", "AMD|OPENCL", [], DriversTool),
    ];

    /// <summary>What it breaks, as a clause; null unless the hiding is a known and harmless one.</summary>
    public static string? Breakage(string name, Shadowing group)
    {
        if (group.Losers.Where(loser => loser.Folder.IsWindows).All(loser => loser.Folder.IsInBoxSsh))
        {
            return "ssh and its tools are this product's, which may not use Windows's ssh-agent";
        }

        return Array.Find(All, known => known.Command == name && known.Fits(group.Winner))?.Breakage;
    }

    /// <param name="Folder">The product shows in the name of its folder, or in one of the programs beside this one.</param>
    private sealed record Known(string Command, string Folder, string[] Beside, string Breakage)
    {
        public bool Fits(SearchedFolder winner) => Regex.IsMatch(winner.Folder.Key, Folder) || Array.Exists(Beside, winner.Names.ContainsKey);
    }
}
