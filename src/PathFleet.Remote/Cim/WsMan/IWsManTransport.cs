namespace PathFleet.Remote.Cim.WsMan;

/// <summary>Carries SOAP envelopes to a host and back, authenticated and encrypted.</summary>
internal interface IWsManTransport : IDisposable
{
    ConnectionFacts Connection { get; }

    /// <summary>What ended it in an exchange, if anything has.</summary>
    HostException? Failure => null;

    /// <summary>Between exchanges, whether the host has closed it.</summary>
    bool IsClosed => false;

    Task<byte[]> ExchangeAsync(byte[] envelope, CancellationToken cancellationToken);
}
