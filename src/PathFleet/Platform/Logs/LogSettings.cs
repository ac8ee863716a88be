using System.ComponentModel.DataAnnotations;

namespace PathFleet.Platform.Logs;

internal sealed class LogSettings
{
    public const string Section = "Logs";

    public bool Console { get; set; } = true;

    [Range(1, 10_000)]
    public int FileMegabytes { get; set; } = 50;

    [Range(1, 10_000)]
    public int FilesKept { get; set; } = 30;
}
