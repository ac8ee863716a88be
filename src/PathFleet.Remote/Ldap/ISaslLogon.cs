namespace PathFleet.Remote.Ldap;

/// <summary>A GSS-SPNEGO logon, and the encryption that follows it. Every failure is a <see cref="HostException"/>.</summary>
internal interface ISaslLogon : IDisposable
{
    bool IsComplete { get; }

    /// <summary>Takes the server's token, empty at first, and returns the next one to send.</summary>
    byte[] Step(byte[] token);

    byte[] Seal(byte[] message);

    byte[] Unseal(byte[] buffer);
}
