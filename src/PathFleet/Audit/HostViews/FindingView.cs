using System.Text.Json.Serialization;
using PathFleet.Core.Rules;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.HostViews;

/// <param name="Entry">The index into the PATH's entries, from 0.</param>
/// <param name="Fix">The kind of fix that mends it.</param>
/// <param name="Subject">What a waiver would name.</param>
internal sealed record FindingView(
    string Rule,
    Severity Severity,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? Entry,
    string Message,
    string? Fix,
    string? Subject,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] long? WaiverId)
{
    /// <summary>For a writable folder: the folder where the right to change it is set, which many findings can share.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Cause { get; init; }

    public static FindingView Of(Finding finding) =>
        new(finding.Rule, finding.Severity, finding.Entry, finding.Message, finding.Fix, finding.Subject, null) { Cause = finding.Cause };

    public static FindingView Of(StoredFinding finding) =>
        new(finding.Rule, finding.Severity, finding.Entry, finding.Message, finding.Fix, finding.Subject, finding.WaiverId) { Cause = finding.Cause };
}
