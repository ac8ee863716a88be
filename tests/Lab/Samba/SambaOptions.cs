namespace PathFleet.Lab;

/// <summary>The kind of server a <see cref="SambaHost"/> is. The default speaks SMB 3.1.1, demands signing and cannot encrypt.</summary>
public sealed record SambaOptions
{
    public bool RequireSigning { get; init; } = true;

    public SambaEncryption Encryption { get; init; }

    /// <summary>In Samba's spelling: SMB2_02, SMB2_10, SMB3_00, SMB3_02 or SMB3_11.</summary>
    public string MaxProtocol { get; init; } = "SMB3_11";

    /// <summary>An unknown user gets a guest session instead of a refusal.</summary>
    public bool MapToGuest { get; init; }

    /// <summary>The drives that have an admin share; empty for a host with no C$.</summary>
    public string SharedDrives { get; init; } = "C";

    /// <summary>False for a host whose Remote Registry service is disabled.</summary>
    public bool RemoteRegistry { get; init; } = true;

    /// <summary>Also serves the LSA pipe, which Samba's <c>net rpc</c> opens before any other.</summary>
    public bool Lsa { get; init; }

    /// <summary>Also serves the service manager's pipe.</summary>
    public bool ServiceManager { get; init; }

    /// <summary>A loopback address; null picks one of the host's own.</summary>
    public string? Address { get; init; }

    /// <summary>Further lines for the global section of smb.conf.</summary>
    public IReadOnlyList<string> Settings { get; init; } = [];
}

public enum SambaEncryption
{
    Off,
    Offered,
    Required,
}
