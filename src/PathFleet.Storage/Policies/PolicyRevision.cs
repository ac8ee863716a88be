namespace PathFleet.Storage.Policies;

/// <summary>One row, which counts the changes to policies and waivers, so that every node knows when its copy is old.</summary>
public sealed class PolicyRevision
{
    public int Id { get; init; }

    public long Number { get; set; }
}
