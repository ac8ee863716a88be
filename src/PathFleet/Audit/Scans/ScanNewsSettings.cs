using System.ComponentModel.DataAnnotations;

namespace PathFleet.Audit.Scans;

/// <summary>A scan has many failures when it reaches both limits.</summary>
internal sealed class ScanNewsSettings
{
    public const string Section = "Notifications";

    [Range(0, 100)]
    public int ScanFailurePercent { get; set; } = 10;

    [Range(1, int.MaxValue)]
    public int ScanFailureHosts { get; set; } = 3;
}
