using PathFleet.Changes.Model;
using PathFleet.Core.Fixes;
using PathFleet.Core.Rules;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Drafting;

/// <param name="Scope">The machine PATH unless it says otherwise.</param>
/// <param name="Sid">The user, for the scope <c>user-path</c>.</param>
/// <param name="Variable">Its name, for the scope <c>machine-variable</c>.</param>
internal sealed record ChangeRequest(
    string Title,
    IReadOnlyList<Fix> Fixes,
    IReadOnlyList<string>? Hosts = null,
    IReadOnlyList<string>? Tags = null,
    bool? All = null,
    Rollout? Rollout = null,
    EditScope? Scope = null,
    string? Sid = null,
    string? Variable = null);

/// <summary>The findings to mend, among those that the selected hosts had at their last scan.</summary>
/// <param name="Entry">The index of a finding's entry.</param>
/// <param name="Cause">Only the writable folders that have this cause.</param>
internal sealed record FindingsRequest(
    ReportKind? Report = null,
    string? Rule = null,
    string? Subject = null,
    string? Severity = null,
    int? Entry = null,
    IReadOnlyList<string>? Hosts = null,
    IReadOnlyList<string>? Tags = null,
    bool? All = null,
    string? Title = null,
    Rollout? Rollout = null,
    string? Cause = null);

internal sealed record PolicyDraftRequest(string Policy, string? Title = null, Rollout? Rollout = null);

/// <summary>What to leave out of a plan.</summary>
/// <param name="Rows">The ids of rows of its summary. Their hosts are left out whole, with their other edits.</param>
internal sealed record Exclusion(IReadOnlyList<string>? Hosts = null, IReadOnlyList<string>? Groups = null, IReadOnlyList<string>? Rows = null);

internal sealed record FindingsReply(long Id, ChangeState State, IReadOnlyList<LeftOutFindings> LeftOut);
