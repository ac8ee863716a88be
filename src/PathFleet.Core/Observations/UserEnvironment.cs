using PathFleet.Core.Paths;

namespace PathFleet.Core.Observations;

/// <param name="Path">Null when the user has no PATH of their own.</param>
/// <param name="Variables">Only those that this PATH refers to.</param>
/// <param name="Error">Why the profile could not be read; then nothing is known about its PATH.</param>
public sealed record UserEnvironment(string Sid, string? ProfileFolder, StoredValue? Path, IReadOnlyList<HostVariable> Variables, string? Error = null);
