using System.ComponentModel.DataAnnotations;

namespace PathFleet.Platform.Nodes;

internal sealed class NodeSettings
{
    public const string Section = "Node";

    /// <summary>When set, this node works only on hosts with this tag.</summary>
    public string? Tag { get; set; }

    /// <summary>How long a node may be silent before the others take over its work.</summary>
    [Range(typeof(TimeSpan), "00:00:02", "00:10:00")]
    public TimeSpan Lease { get; set; } = TimeSpan.FromSeconds(30);
}
