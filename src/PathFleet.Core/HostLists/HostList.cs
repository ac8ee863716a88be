namespace PathFleet.Core.HostLists;

/// <param name="Hosts">Each name once, in the order of the file.</param>
/// <param name="Notes">How the file was read, for someone checking a preview.</param>
public sealed record HostList(IReadOnlyList<ListedHost> Hosts, IReadOnlyList<RejectedRow> Rejected, IReadOnlyList<string> Notes)
{
    public ListReading Reading { get; init; } = new();
}

/// <summary>A host as a list gives it. Null stands for whatever the list does not say.</summary>
public sealed record ListedHost(int Line, string Name, string? Address, int? Port, Transport? Transport, string? Credential, IReadOnlyList<string> Tags);

/// <param name="Line">From 1.</param>
/// <param name="Reason">Never quotes the row, which may hold a password.</param>
public sealed record RejectedRow(int Line, string Reason);

/// <summary>Nothing could be read from the file, or it could be read in more than one way.</summary>
public sealed class HostListException(string message, bool tooLarge = false) : Exception(message)
{
    public bool TooLarge { get; } = tooLarge;
}
