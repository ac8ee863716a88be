using System.Text.Json.Nodes;

namespace PathFleet.Tests.Changes.Fleet;

/// <summary>One machine's edit in one plan as the API showed it, with what people have allowed and what has really happened.</summary>
/// <param name="Shown">The files before and after each command change, in upper case.</param>
internal sealed record Permit(long ChangeId, string Before, string After, HashSet<(string? Before, string? After)> Shown)
{
    public bool MayApply { get; set; }

    public bool MayRollBack { get; set; }

    /// <summary>It has been written, and not rolled back.</summary>
    public bool IsHeld { get; set; }

    public static Permit Of(long changeId, JsonNode row) => new(
        changeId,
        (string)row["before"]!["raw"]!,
        (string)row["after"]!["raw"]!,
        [.. row["commandChanges"]!.AsArray().Select(change => (Upper(change!["before"]), Upper(change["after"])))]);

    private static string? Upper(JsonNode? path) => ((string?)path)?.ToUpperInvariant();
}
