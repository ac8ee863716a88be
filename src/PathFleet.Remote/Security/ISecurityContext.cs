namespace PathFleet.Remote.Security;

/// <summary>
/// The client's side of one logon, in SPNEGO tokens that offer a single mechanism. Every failure is a
/// <see cref="HostException"/>. Messages must be wrapped, and unwrapped, one at a time and in order.
/// </summary>
internal interface ISecurityContext : IDisposable
{
    /// <summary><c>Kerberos</c> or <c>NTLM</c>.</summary>
    string Mechanism { get; }

    /// <summary>Null for Kerberos.</summary>
    NtlmFallBack? FallBack => null;

    /// <summary>What the host calls itself in NTLM's challenge. Null for Kerberos, whose ticket only one machine can read.</summary>
    string? MachineName => null;

    /// <summary>True once the host's last token has been checked.</summary>
    bool IsComplete { get; }

    byte[] SessionKey { get; }

    /// <summary>Takes the host's token, empty at first, and returns the next one to send, empty when there is none.</summary>
    byte[] Step(ReadOnlySpan<byte> token);

    SealedMessage Wrap(ReadOnlySpan<byte> message);

    byte[] Unwrap(SealedMessage message);
}

/// <summary>An encrypted message in the two parts that WS-Man sends: the mechanism's signature, and the data.</summary>
internal sealed record SealedMessage(byte[] Signature, byte[] Data);
