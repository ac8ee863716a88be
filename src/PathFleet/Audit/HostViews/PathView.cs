using System.Text.Json.Serialization;
using PathFleet.Core.Paths;

namespace PathFleet.Audit.HostViews;

/// <summary>A PATH as the API and the command line give it.</summary>
internal sealed record PathView(string Raw, string Type, int Length, int ExpandedLength, IReadOnlyList<EntryView> Entries)
{
    /// <summary>Null when the host has no PATH.</summary>
    public static PathView? Of(PathAnalysis analysis) => Of(analysis.Value, analysis.Entries);

    public static PathView? Of(StoredValue? value, IReadOnlyList<PathEntry> entries)
    {
        var finalSeparator = entries.Count > 0 && value!.Text.EndsWith(';') ? 1 : 0;
        var expandedLength = entries.Sum(entry => entry.Expanded.Length) + Math.Max(entries.Count - 1, 0) + finalSeparator;
        return value is null ? null : new(value.Text, value.TypeName, value.IsString ? value.Text.Length : 0, expandedLength, [.. entries.Select(EntryView.Of)]);
    }
}

/// <param name="Reason">Why the folder is unknown.</param>
internal sealed record EntryView(string Raw, string Expanded, EntryState Folder, [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Reason)
{
    public static EntryView Of(PathEntry entry) => new(entry.Raw, entry.Expanded, entry.State, entry.UnknownReason);
}

/// <param name="Effective">What this user's programs get: the machine PATH and then the user's, expanded.</param>
/// <param name="Error">Why the profile could not be read.</param>
internal sealed record UserPathView(string Sid, string Name, PathView? Path, string Effective, int EffectiveLength, IReadOnlyList<RepeatedEntry> Repeats, string? Error)
{
    public static UserPathView Of(UserPathAnalysis user) =>
        new(user.Sid, user.Name, PathView.Of(user.Value, user.Entries), user.Effective, user.EffectiveLength, user.Repeats, user.Error);
}
