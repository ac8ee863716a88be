namespace PathFleet.Pages.Shared;

/// <summary>While this is registered as a service, every page says that its hosts are simulated.</summary>
internal sealed class SimulatedHostsLabel;
