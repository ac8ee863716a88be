namespace PathFleet.Remote;

/// <summary>What a session agreed with its host, in words for an administrator.</summary>
/// <param name="Protocol">Such as <c>SMB 3.1.1</c>.</param>
/// <param name="Authentication">Such as <c>Kerberos</c> or <c>NTLM</c>.</param>
/// <param name="Signing">How messages are protected from change, such as <c>AES-128-GMAC</c>; null when the operating system decides and does not say.</param>
/// <param name="Encryption">Such as <c>AES-128-GCM</c>; null when there is none, or the operating system does not say.</param>
public sealed record ConnectionFacts(string Protocol, string Authentication, string? Signing, string? Encryption)
{
    /// <summary>The address and port that answered; null when the operating system made the connection.</summary>
    public string? Peer { get; init; }

    /// <summary>Why Kerberos failed and what to change, when it was tried before NTLM was used.</summary>
    public string? KerberosFailure { get; init; }

    /// <summary>Why the session is in plain mode: one pipe, no compounds and one request at a time. Null when it is not.</summary>
    public string? PlainReason { get; init; }

    /// <summary>True once plain mode has cured a failed read. The host's next session should ask for it.</summary>
    public bool NeedsPlainMode { get; init; }

    /// <summary>What ended the fast mode in this session.</summary>
    internal HostException? FastModeFailure { get; init; }
}
