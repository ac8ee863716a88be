namespace PathFleet.Changes.Model;

/// <param name="Hosts">Leave it out for all.</param>
internal sealed record ChosenHosts(IReadOnlyList<string>? Hosts = null);
