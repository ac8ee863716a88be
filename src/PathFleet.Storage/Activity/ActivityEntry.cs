using Microsoft.EntityFrameworkCore;

namespace PathFleet.Storage.Activity;

/// <summary>Who did what, and when. Names are copied in, so an entry outlives what it is about.</summary>
[Index(nameof(Actor))]
[Index(nameof(Action))]
public sealed class ActivityEntry
{
    public long Id { get; init; }

    public required DateTimeOffset At { get; init; }

    public required string Actor { get; init; }

    /// <summary>The kind of thing and what befell it, such as <c>change.approved</c>.</summary>
    public required string Action { get; init; }

    /// <summary>The thing's name or id.</summary>
    public string? Subject { get; init; }

    public string? Detail { get; init; }
}
