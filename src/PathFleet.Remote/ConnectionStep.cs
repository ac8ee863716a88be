namespace PathFleet.Remote;

/// <summary>The steps of reaching a host, in order. A failure at one proves those before it.</summary>
public enum ConnectionStep
{
    Name,

    /// <summary>The port accepts a connection and the expected protocol answers on it.</summary>
    Port,
    Logon,

    /// <summary>Messages are signed or encrypted, and the host's signatures hold.</summary>
    Signing,
    RegistryRead,
    AdminShare,
    Write,
}
