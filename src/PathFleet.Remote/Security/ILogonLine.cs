namespace PathFleet.Remote.Security;

/// <summary>A transport's side of a logon: a connection on which tokens are exchanged, and which can be made again.</summary>
internal interface ILogonLine
{
    /// <summary>The application data that ties the logon to a TLS connection (RFC 5929).</summary>
    byte[]? ChannelBinding => null;

    /// <summary>Whether the host is known to have dropped the connection.</summary>
    bool IsClosed { get; }

    Task RedialAsync(CancellationToken cancellationToken);

    /// <summary>Sends the first token, which holds nothing of the password, and keeps the answer for <see cref="FinishAsync"/>.</summary>
    /// <returns>Whether the host asks for another token.</returns>
    Task<bool> OfferAsync(byte[] offer, CancellationToken cancellationToken);

    /// <summary>Takes the logon from that answer to its end, or throws.</summary>
    Task FinishAsync(ISecurityContext security, CancellationToken cancellationToken);
}
