namespace PathFleet.Storage.Nodes;

/// <summary>A running service process. Work claimed by an id that has no row here is free to take.</summary>
public sealed class Node
{
    /// <summary>New at every start.</summary>
    public required Guid Id { get; init; }

    public required string Machine { get; init; }

    public required string DataFolder { get; init; }

    /// <summary>When set, the node works only on hosts with this tag.</summary>
    public string? Tag { get; init; }

    public required DateTimeOffset StartedAt { get; init; }

    /// <summary>Counts up while the node lives. A counter, not a time, so that nodes' clocks need not agree.</summary>
    public long Heartbeat { get; set; }
}
