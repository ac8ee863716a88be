namespace PathFleet.Core.Programs;

/// <summary>One of a host's services. Drivers are not among them.</summary>
/// <param name="IsAutomatic">It starts with the host. False for one that is stopped and waits for a trigger.</param>
/// <param name="CommandLine">As it is stored; null when it could not be read.</param>
public sealed record InstalledService(string Name, bool IsRunning, bool IsAutomatic, string? CommandLine)
{
    public bool IsDisabled { get; init; }
}
