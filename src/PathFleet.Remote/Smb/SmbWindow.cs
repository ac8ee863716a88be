using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Smb;

/// <summary>Lets requests out as the server's credits allow (MS-SMB2 3.2.4.1.2) and matches responses to them. For one thread at a time.</summary>
/// <param name="isPlain">Lets out one request at a time, and no compound, whatever the credits.</param>
internal sealed class SmbWindow(SmbCodec codec, bool isPlain)
{
    // Enough to ask about 200 folders at once. A server grants what it sees fit.
    private const int WantedCredits = 1024;
    private const int RoomForHeaders = 1024;

    private readonly Queue<SmbExchange> _waiting = new();
    private readonly Dictionary<ulong, (SmbExchange Exchange, int Index)> _sent = [];
    private long _credits = 1;
    private int _extraAsked;

    public bool IsIdle => _sent.Count == 0;

    /// <summary>The credits in hand, and those that requests under way should bring back.</summary>
    private long Size => _credits + _sent.Count;

    /// <summary>How many requests may be under way at once.</summary>
    public long Room => isPlain ? 1 : Size;

    private long Spendable => isPlain ? Math.Min(_credits, 1 - _sent.Count) : _credits;

    public void Enqueue(SmbExchange exchange) => _waiting.Enqueue(exchange);

    /// <param name="finished">Receives the exchanges that cost more than the server will ever allow.</param>
    public void Release(WireWriter output, List<SmbExchange> finished)
    {
        while (_waiting.TryPeek(out var exchange) && (exchange.Requests.Length <= Spendable || IsIdle))
        {
            WireReader.Expect(_credits > 0, "it leaves no credit for another request");
            _waiting.Dequeue();
            if (exchange.Requests.Length > Spendable)
            {
                exchange.Decline();
                finished.Add(exchange);
                continue;
            }

            _credits -= exchange.Requests.Length;
            for (var i = 0; i < exchange.Requests.Length; i++)
            {
                _sent[codec.NextMessageId + (ulong)i] = (exchange, i);
            }

            var extra = (int)Math.Max(0, WantedCredits - Size - _extraAsked);
            _extraAsked += extra;
            codec.Encode(output, exchange.TreeId, exchange.Requests, extra);
        }
    }

    /// <returns>Whether it answered a request, as opposed to promising an answer.</returns>
    public bool Accept(SmbResponse response, List<SmbExchange> finished)
    {
        var header = response.Header;
        WireReader.Expect(
            _sent.TryGetValue(header.MessageId, out var sent) && sent.Exchange.Requests[sent.Index].Command == header.Command,
            "it answers nothing that was asked");
        _credits += header.Credits;
        if (header.IsInterim)
        {
            return false;
        }

        WireReader.Expect(response.Message.Length <= SmbRequest.LargestPayload + RoomForHeaders, "it is longer than was asked for");
        _sent.Remove(header.MessageId);
        _extraAsked = 0;
        if (sent.Exchange.Answer(sent.Index, response))
        {
            finished.Add(sent.Exchange);
        }

        return true;
    }

    /// <summary>Forgets and returns every exchange that has not finished.</summary>
    public List<SmbExchange> Abandon()
    {
        List<SmbExchange> unfinished = [.. _sent.Values.Select(sent => sent.Exchange), .. _waiting];
        _sent.Clear();
        _waiting.Clear();
        return unfinished;
    }
}
