using System.ComponentModel.DataAnnotations;
using PathFleet.Inventory.Visiting;
using PathFleet.Platform.Configuration;

namespace PathFleet.Changes.Model;

internal sealed class ChangeSettings
{
    public const string Section = "Changes";

    /// <summary>How many hosts each node reads at once for dry runs.</summary>
    [Range(1, 1000)]
    public int PlanConcurrency { get; set; } = 64;

    /// <summary>How many hosts each node writes at once. That many can be past the point of no return when a rollout halts.</summary>
    [Range(1, 1000)]
    public int WriteConcurrency { get; set; } = 32;

    /// <summary>How many more hosts a node may be waiting on that have not answered, so that dead and hanging ones hold up no others.</summary>
    [Range(0, 20_000)]
    public int SilentHosts { get; set; } = 1000;

    /// <summary>The longest that one connection to a host may last.</summary>
    [Range(typeof(TimeSpan), "00:00:01", "01:00:00")]
    public TimeSpan HostDeadline { get; set; } = TimeSpan.FromMinutes(2);

    /// <summary>The wait before connecting again to a host whose connection was lost.</summary>
    [Range(typeof(TimeSpan), "00:00:00", "00:01:00")]
    public TimeSpan ReconnectPause { get; set; } = TimeSpan.FromSeconds(1);

    /// <summary>How often a host that went silent during a write is asked what it holds.</summary>
    [Range(typeof(TimeSpan), "00:00:00.1", "1.00:00:00")]
    public TimeSpan RecheckInterval { get; set; } = TimeSpan.FromSeconds(15);

    /// <summary>How long after a host's start a restart gate waits for its services, before it halts the rollout.</summary>
    [Range(typeof(TimeSpan), "00:00:00", "1.00:00:00")]
    public TimeSpan ServiceStartLimit { get; set; } = TimeSpan.FromMinutes(10);

    public VisitDeadline Deadline() => new(HostDeadline, $"{Settings.Root}:{Section}:{nameof(HostDeadline)}");
}
