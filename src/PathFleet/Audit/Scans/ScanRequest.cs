namespace PathFleet.Audit.Scans;

/// <summary>The named hosts together with those that have any of the tags; or all of them.</summary>
/// <param name="Full">Read everything again, also the permissions of programs in folders that look unchanged.</param>
internal sealed record ScanRequest(
    IReadOnlyList<string>? Hosts = null, IReadOnlyList<string>? Tags = null, bool? All = null, bool? Full = null);
