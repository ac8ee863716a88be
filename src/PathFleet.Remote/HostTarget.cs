using PathFleet.Core.HostLists;

namespace PathFleet.Remote;

/// <param name="Name">The host's label; never dialled unless it is also the address.</param>
/// <param name="Address">The DNS name or IP address that is dialled.</param>
/// <param name="Port">Null for the transport's own.</param>
/// <param name="Credential">Null for the service's own identity.</param>
public sealed record HostTarget(string Name, string Address, int? Port, Transport Transport, HostCredential? Credential);
