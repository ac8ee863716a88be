namespace PathFleet.Remote.Cim.WsMan;

/// <summary>Carries SOAP envelopes to a host and back, authenticated and encrypted.</summary>
internal interface IWsManTransport : IDisposable
{
    ConnectionFacts Connection { get; }

    Task<byte[]> ExchangeAsync(byte[] envelope, CancellationToken cancellationToken);
}
