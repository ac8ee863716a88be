using PathFleet.Changes.Model;
using PathFleet.Core.Fixes;

namespace PathFleet.Changes.Routines;

/// <param name="Policy">In place of fixes: what that policy requires, forbids and orders. With no targets, the routine takes the policy's.</param>
/// <param name="MaxHosts">A run that would write to more hosts waits whole for a person. 100 by default.</param>
/// <param name="MissingForHours">How far apart two scans must have found a folder missing. 168 by default.</param>
internal sealed record RoutineRequest(
    string? Name = null,
    IReadOnlyList<string>? Hosts = null,
    IReadOnlyList<string>? Tags = null,
    bool? All = null,
    IReadOnlyList<Fix>? Fixes = null,
    string? Policy = null,
    int? MaxHosts = null,
    double? MissingForHours = null,
    Rollout? Rollout = null);

/// <param name="Digest">That of the routine which the approver read.</param>
/// <param name="Days">From 1 to 90, which is the default.</param>
internal sealed record StandingVerdict(string Digest, int? Days = null);

/// <param name="Digest">Not needed: revoking is always safe.</param>
internal sealed record Revocation(string? Digest = null, int? Days = null);
