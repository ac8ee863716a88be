using PathFleet.Core.HostLists;

namespace PathFleet.Remote;

/// <param name="Name">The host's label; never dialled unless it is also the address.</param>
/// <param name="Address">The DNS name or IP address that is dialled.</param>
/// <param name="Port">Null for the transport's own.</param>
/// <param name="Credential">Null for the service's own identity.</param>
public sealed record HostTarget(string Name, string Address, int? Port, Transport Transport, HostCredential? Credential)
{
    /// <summary>The Windows machine that PathFleet runs on, as the account that it runs as.</summary>
    public static HostTarget LocalMachine { get; } = new(Environment.MachineName.ToLowerInvariant(), "localhost", null, Transport.Registry, null);

    /// <summary>The name that <see cref="Address"/> was resolved from, if it was. Kerberos and TLS check the name; the address is what is dialled.</summary>
    public string? DnsName { get; init; }

    /// <summary>Starts in plain mode, as a host should that needed it before. Only PathFleet's own SMB client has modes.</summary>
    public bool PlainMode { get; init; }

    internal bool IsLocalMachine =>
        Credential is null && Port is null
        && (Address is "." or "127.0.0.1" or "::1"
            || Address.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || Address.Equals(Environment.MachineName, StringComparison.OrdinalIgnoreCase));
}
