using PathFleet.Changes.Model;
using PathFleet.Core.Fixes;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Drafting;

/// <summary>What a new change is to do, before it has hosts.</summary>
internal sealed record Outline(
    string Title, EditTarget Target, IReadOnlyList<Fix> Fixes, Rollout? Rollout, ChangeOrigin Origin = ChangeOrigin.Draft, long? ParentId = null)
{
    public IReadOnlyList<LeftOutFindings> LeftOut { get; init; } = [];

    public string? Routine { get; init; }

    public string? RoutineDigest { get; init; }

    /// <summary>The users who count as its authors, when the service drafts it for them.</summary>
    public IReadOnlyList<long>? OnBehalfOf { get; init; }

    /// <summary>On the same value as an earlier change, with its rollout.</summary>
    public static Outline After(Change old, ChangeOrigin origin, string label, IReadOnlyList<Fix> fixes)
    {
        var title = string.Concat($"{label}: {old.Title}".Take(ChangeDrafts.LongestTitle));
        return new Outline(title, old.Target(), fixes, old.ReadRollout() with { StartAt = null }, origin, old.Id);
    }
}
