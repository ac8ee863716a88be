using System.Threading.Channels;

namespace PathFleet.Remote.Cim.WsMan;

/// <summary>
/// Spreads operations over several connections to one machine, since each takes one message at a time. More are made only when
/// operations queue, and the work goes on without any that cannot be made. One that fails in an operation ends them all.
/// </summary>
internal sealed class WsManPool(WsManChannel first, Func<CancellationToken, Task<WsManChannel>> dialAnother) : ICimChannel
{
    // WinRM admits 300 connections by default, but each query keeps a thread of the host's WMI provider busy.
    private const int UsualConnections = 6;
    private const int MostConnections = 8;

    // Above the three keys that a write reads at once.
    private const int OperationsWorthMore = 5;
    private const int OperationsWorthMost = 48;

    private readonly Lock _lock = new();
    private readonly CancellationTokenSource _closing = new();
    private readonly Channel<WsManChannel> _idle = Holding(first);
    private readonly List<WsManChannel> _open = [first];
    private readonly List<Task> _dials = [];
    private volatile WsManChannel? _broken;
    private int _operations;

    public ConnectionFacts Connection => first.Connection;

    public HostException? Failure => _broken?.Failure;

    public Task<IReadOnlyList<CimObject>> QueryAsync(string wql, CancellationToken cancellationToken) =>
        RunAsync(channel => channel.QueryAsync(wql, cancellationToken), cancellationToken);

    public Task<CimObject> GetAsync(CimTarget target, CancellationToken cancellationToken) =>
        RunAsync(channel => channel.GetAsync(target, cancellationToken), cancellationToken);

    public Task<CimObject> InvokeAsync(
        CimTarget target, string method, IReadOnlyList<CimArgument> arguments, CancellationToken cancellationToken) =>
        RunAsync(channel => channel.InvokeAsync(target, method, arguments, cancellationToken), cancellationToken);

    public async ValueTask DisposeAsync()
    {
        await _closing.CancelAsync();
        await Task.WhenAll(Snapshot(_dials));
        await Task.WhenAll(Snapshot(_open).Select(channel => channel.DisposeAsync().AsTask()));
    }

    private static Channel<WsManChannel> Holding(WsManChannel channel)
    {
        var idle = Channel.CreateUnbounded<WsManChannel>();
        idle.Writer.TryWrite(channel);
        return idle;
    }

    private T[] Snapshot<T>(List<T> list)
    {
        lock (_lock)
        {
            return [.. list];
        }
    }

    private async Task<T> RunAsync<T>(Func<WsManChannel, Task<T>> operation, CancellationToken cancellationToken)
    {
        Grow(Interlocked.Increment(ref _operations));
        WsManChannel? channel = null;
        try
        {
            channel = await TakeAsync(cancellationToken);

            // A write that went astray may still be made, so nothing is read beside it on another connection.
            return await operation(_broken ?? channel);
        }
        finally
        {
            Interlocked.Decrement(ref _operations);
            if (channel is not null)
            {
                GiveBack(channel);
            }
        }
    }

    private void GiveBack(WsManChannel channel)
    {
        if (channel.Failure is not null)
        {
            Interlocked.CompareExchange(ref _broken, channel, null);
        }

        _idle.Writer.TryWrite(channel);
    }

    private async Task<WsManChannel> TakeAsync(CancellationToken cancellationToken)
    {
        while (true)
        {
            var channel = await _idle.Reader.ReadAsync(cancellationToken);
            lock (_lock)
            {
                // A host closes a connection that has been idle, as one may be while another lists a large folder.
                if (_broken is not null || _open.Count == 1 || !channel.IsClosed)
                {
                    return channel;
                }

                _open.Remove(channel);
            }

            await channel.DisposeAsync();
        }
    }

    private void Grow(int operations)
    {
        var wanted = operations switch
        {
            >= OperationsWorthMost => MostConnections,
            >= OperationsWorthMore => UsualConnections,
            _ => 1,
        };
        lock (_lock)
        {
            while (1 + _dials.Count < wanted && _broken is null && !_closing.IsCancellationRequested)
            {
                _dials.Add(Task.Run(AddAsync));
            }
        }
    }

    private async Task AddAsync()
    {
        try
        {
            var channel = await dialAnother(_closing.Token);
            lock (_lock)
            {
                _open.Add(channel);
            }

            _idle.Writer.TryWrite(channel);
        }
        catch (Exception error) when (error is HostException or OperationCanceledException)
        {
            // It is not tried again, and the gate has counted a rejection.
        }
    }
}
