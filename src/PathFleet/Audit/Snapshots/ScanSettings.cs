using System.ComponentModel.DataAnnotations;
using PathFleet.Inventory.Visiting;
using PathFleet.Platform.Configuration;

namespace PathFleet.Audit.Snapshots;

internal sealed class ScanSettings
{
    public const string Section = "Scans";

    /// <summary>How many hosts a node reads at once.</summary>
    [Range(1, 4096)]
    public int Concurrency { get; set; } = 64;

    /// <summary>How many more hosts a node may be waiting on that have not answered at all, so that dead ones hold up no others.</summary>
    [Range(0, 20_000)]
    public int SilentHosts { get; set; } = 1000;

    /// <summary>The longest that reading one host may take.</summary>
    [Range(typeof(TimeSpan), "00:00:00.1", "01:00:00")]
    public TimeSpan HostDeadline { get; set; } = TimeSpan.FromMinutes(2);

    /// <summary>How long a scan takes the permissions of programs in unchanged folders, and who the accounts are, from the last.</summary>
    [Range(typeof(TimeSpan), "00:00:00", "90.00:00:00")]
    public TimeSpan PermissionsInterval { get; set; } = TimeSpan.FromDays(7);

    /// <summary>Whether to read the PATH of each user whose profile is loaded.</summary>
    public bool ReadUserPaths { get; set; } = true;

    public VisitDeadline Deadline() => new(HostDeadline, $"{Settings.Root}:{Section}:{nameof(HostDeadline)}");
}
