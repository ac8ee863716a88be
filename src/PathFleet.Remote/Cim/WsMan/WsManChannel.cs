using System.Xml.Linq;

namespace PathFleet.Remote.Cim.WsMan;

/// <summary>CIM operations as WS-Management messages.</summary>
internal sealed class WsManChannel(IWsManTransport transport, CimEndpoint endpoint, TimeSpan replyTimeout) : ICimChannel
{
    public const int MaxReplySize = 2048 * 1024;

    private const int MaxQuerySize = 32 * 1024 * 1024;
    private const int MaxPulls = 2_000;

    // Every version of WinRM allows the first size and current ones the second. More is asked for only when a reply needs it.
    private static readonly int[] ReplySizes = [150 * 1024, 500 * 1024, MaxReplySize];

    public ConnectionFacts Connection => transport.Connection;

    public bool IsPlain { get; init; }

    public HostException? Failure => transport.Failure;

    public bool IsClosed => transport.IsClosed;

    public async Task<IReadOnlyList<CimObject>> QueryAsync(string wql, CancellationToken cancellationToken)
    {
        var rows = new List<CimObject>();
        var request = WsManRequest.Enumerate(wql);
        var received = 0;
        for (var pulls = 0; pulls <= MaxPulls && received <= MaxQuerySize && rows.Count <= QueryLimits.MostRows; pulls++)
        {
            var (body, size) = await SendAsync(request, ReplySizes[0], cancellationToken);
            var (batch, context) = WsManReply.ReadBatch(body);
            rows.AddRange(batch);
            if (context is null)
            {
                return rows;
            }

            received += size;
            request = WsManRequest.Pull(context);
        }

        throw WsManReply.Malformed("to a query does not end");
    }

    public async Task<CimObject> GetAsync(CimTarget target, CancellationToken cancellationToken) =>
        WsManReply.ReadObject((await SendAsync(WsManRequest.Get(target), ReplySizes[0], cancellationToken)).Body);

    public async Task<CimObject> InvokeAsync(CimTarget target, string method, IReadOnlyList<CimArgument> arguments, CancellationToken cancellationToken)
    {
        var request = WsManRequest.Invoke(target, method, arguments);
        var onlyReads = method.StartsWith("Get", StringComparison.Ordinal) || method.StartsWith("Enum", StringComparison.Ordinal);
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                var (body, _) = await SendAsync(request, ReplySizes[attempt], cancellationToken);
                return body.Name.LocalName == $"{method}_OUTPUT" ? WsManReply.ReadObject(body) : throw WsManReply.Malformed("is for another method");
            }
            catch (CimFaultException fault) when (fault.IsTooLarge && onlyReads && attempt + 1 < ReplySizes.Length)
            {
                // A binary value takes an element for each byte.
            }
        }
    }

    public ValueTask DisposeAsync()
    {
        transport.Dispose();
        return ValueTask.CompletedTask;
    }

    private async Task<(XElement Body, int Size)> SendAsync(WsManRequest request, int maxReplySize, CancellationToken cancellationToken)
    {
        // The host gives up a little sooner than we do, so that one slow operation does not cost the connection.
        var id = $"uuid:{Guid.NewGuid().ToString().ToUpperInvariant()}";
        var reply = await transport.ExchangeAsync(request.ToEnvelope(endpoint, id, maxReplySize, replyTimeout * 0.9), cancellationToken);
        return (WsManReply.Open(reply, request.Action, id), reply.Length);
    }
}
