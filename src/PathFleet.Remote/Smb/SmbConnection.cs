using System.Buffers;
using System.Buffers.Binary;
using System.IO.Pipelines;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Smb;

/// <summary>
/// One connection with any number of exchanges under way. The first fault, or a silence as long as the time-out,
/// closes it and fails them all; so does disposing, which is how they are cancelled.
/// </summary>
/// <remarks>
/// Callers continue on the receiving thread, so that the requests a batch of responses leads to leave in one write.
/// They must not block.
/// </remarks>
internal sealed class SmbConnection : IDisposable
{
    private const int LargestFrame = 2 * 1024 * 1024;
    private const int LargestLogonFrame = 128 * 1024;

    private readonly Lock _lock = new();
    private readonly Stream _stream;
    private readonly TimeSpan _replyTimeout;
    private readonly ITimer _silence;
    private readonly SmbCodec _codec = new();
    private readonly SmbWindow _window;
    private WireWriter _queued = new(1024);
    private WireWriter? _spare = new(1024);
    private int _holds;
    private HostException? _failure;

    public SmbConnection(Stream stream, TimeSpan replyTimeout, bool isPlain, TimeProvider time)
    {
        (_stream, _replyTimeout) = (stream, replyTimeout);
        _window = new SmbWindow(_codec, isPlain);
        _silence = time.CreateTimer(_ => FailForSilence(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);

        // On the pool, so that the loop does not run through the caller's synchronization context.
        _ = Task.Run(ReceiveAsync);
    }

    public bool IsClosed => Volatile.Read(ref _failure) is not null;

    /// <summary>How many requests may be under way at once.</summary>
    public long Credits
    {
        get
        {
            lock (_lock)
            {
                return _window.Room;
            }
        }
    }

    /// <summary>Changes the session's state between the steps of a logon. Once closed, the next request fails instead.</summary>
    public void Configure(Action<SmbCodec> change)
    {
        lock (_lock)
        {
            if (_failure is null)
            {
                change(_codec);
            }
        }
    }

    public async Task<SmbResponse> SendAsync(uint treeId, SmbRequest request) => (await SendAsync(treeId, [request]))[0];

    public Task<SmbResponse[]> SendAsync(uint treeId, SmbRequest[] compound)
    {
        var exchange = new SmbExchange(treeId, compound);
        lock (_lock)
        {
            if (_failure is not null)
            {
                return Task.FromException<SmbResponse[]>(_failure);
            }

            _window.Enqueue(exchange);
        }

        Flush();
        return exchange.Task;
    }

    /// <summary>Sends in one write all the requests that <paramref name="start"/> makes before it returns.</summary>
    public T Together<T>(Func<T> start)
    {
        Interlocked.Increment(ref _holds);
        try
        {
            return start();
        }
        finally
        {
            Interlocked.Decrement(ref _holds);
            Flush();
        }
    }

    public void Dispose() => Fail(new HostException(HostErrorKind.Unreachable, "The connection to the host has been closed."));

    private void Flush()
    {
        var declined = new List<SmbExchange>();
        WireWriter? output = null;
        try
        {
            lock (_lock)
            {
                if (_failure is not null || Volatile.Read(ref _holds) > 0)
                {
                    return;
                }

                var wasIdle = _window.IsIdle;
                _window.Release(_queued, declined);
                if (wasIdle && !_window.IsIdle)
                {
                    _silence.Change(_replyTimeout, Timeout.InfiniteTimeSpan);
                }

                // The spare buffer is away while a write is under way.
                if (_queued.Length > 0 && _spare is not null)
                {
                    (output, _queued, _spare) = (_queued, _spare, null);
                }
            }
        }
        catch (HostException error)
        {
            Fail(error);
        }

        _ = output is null ? null : WriteAsync(output);
        declined.ForEach(exchange => exchange.Complete());
    }

    private async Task WriteAsync(WireWriter output)
    {
        try
        {
            await _stream.WriteAsync(output.Memory);
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            Fail(SmbErrors.Lost(error));
        }

        output.Clear();
        lock (_lock)
        {
            _spare = output;
        }

        Flush();
    }

    private async Task ReceiveAsync()
    {
        var reader = PipeReader.Create(_stream, new StreamPipeReaderOptions(bufferSize: 16 * 1024, leaveOpen: true));
        try
        {
            ReadResult read;
            do
            {
                read = await reader.ReadAsync();
                var received = read.Buffer;
                reader.AdvanceTo(Together(() => AcceptFrames(received)), received.End);
            }
            while (!read.IsCompleted);
            Fail(SmbErrors.Lost(null));
        }
        catch (Exception error)
        {
            // Whatever ends this loop must reach the callers, who would otherwise wait for ever.
            Fail(error as HostException ?? SmbErrors.Lost(error));
        }
        finally
        {
            await reader.CompleteAsync();
        }
    }

    /// <returns>Where the first incomplete frame starts.</returns>
    private SequencePosition AcceptFrames(ReadOnlySequence<byte> received)
    {
        Span<byte> prefix = stackalloc byte[SmbCodec.PrefixSize];
        while (received.Length >= prefix.Length)
        {
            received.Slice(0, prefix.Length).CopyTo(prefix);
            var length = BinaryPrimitives.ReadUInt32BigEndian(prefix);
            WireReader.Expect(length <= (_codec.IsProtected ? LargestFrame : LargestLogonFrame), "it is not SMB 2 or 3, or is far too long");
            if (received.Length < prefix.Length + length)
            {
                break;
            }

            Accept(received.Slice(prefix.Length, length).ToArray());
            received = received.Slice(prefix.Length + length);
        }

        return received.Start;
    }

    private void Accept(byte[] frame)
    {
        var finished = new List<SmbExchange>(1);
        try
        {
            lock (_lock)
            {
                foreach (var response in _failure is null ? _codec.Decode(frame) : [])
                {
                    if (_window.Accept(response, finished))
                    {
                        _silence.Change(_window.IsIdle ? Timeout.InfiniteTimeSpan : _replyTimeout, Timeout.InfiniteTimeSpan);
                    }
                }
            }
        }
        finally
        {
            finished.ForEach(exchange => exchange.Complete());
        }
    }

    private void FailForSilence() => Fail(new HostException(HostErrorKind.Timeout, $"The host did not reply within {_replyTimeout.TotalSeconds:0.#} s."));

    private void Fail(HostException failure)
    {
        List<SmbExchange> unfinished;
        lock (_lock)
        {
            if (_failure is not null)
            {
                return;
            }

            _failure = failure;
            unfinished = _window.Abandon();
            _silence.Dispose();
            _codec.Dispose();
        }

        _stream.Dispose();
        unfinished.ForEach(exchange => exchange.TrySetException(failure));
    }
}
