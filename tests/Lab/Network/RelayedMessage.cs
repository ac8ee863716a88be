namespace PathFleet.Lab;

/// <summary>One SMB transport message, which may hold several compounded commands, on its way through a <see cref="TcpRelay"/>.</summary>
/// <param name="number">From 1, counted apart for requests and replies, over all connections since the counts were reset.</param>
public sealed class RelayedMessage(bool isRequest, int number, byte[] bytes)
{
    public bool IsRequest { get; } = isRequest;

    public int Number { get; } = number;

    /// <summary>Without the length prefix. Change or replace them to tamper.</summary>
    public byte[] Bytes { get; set; } = bytes;

    public bool IsSessionSetup => Bytes is [0xFE, ..] && Bytes.Length > 64 && Bytes[12] == 1;

    /// <summary>Whether it carries NTLM's AUTHENTICATE_MESSAGE, the one that can count as a failed logon.</summary>
    public bool IsNtlmProof => IsSessionSetup && Bytes.AsSpan().IndexOf("NTLMSSP\0\u0003"u8) >= 0;
}

public enum RelayAction
{
    Forward,

    /// <summary>Lose the message and keep the connection, so that the client times out.</summary>
    Drop,

    /// <summary>Close the connection without passing the message on.</summary>
    CutBefore,

    /// <summary>Pass the message on, then close. After a request, the host acts on it and its reply is lost.</summary>
    CutAfter,
}
