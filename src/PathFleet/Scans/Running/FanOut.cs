namespace PathFleet.Scans.Running;

/// <summary>
/// Bounds how many hosts are read at once. A host that has not answered after a moment gives up its turn while it is waited for,
/// and queues for a new one if it does answer, so that dead hosts hold up no live ones.
/// </summary>
internal sealed class FanOut(ScanSettings settings, TimeSpan patience, TimeProvider time) : IDisposable
{
    private readonly SemaphoreSlim _reading = new(settings.Concurrency);
    private readonly SemaphoreSlim _open = new(settings.Concurrency + settings.SilentHosts);

    public async Task<Turn> EnterAsync(CancellationToken cancellationToken)
    {
        await _open.WaitAsync(cancellationToken);
        await _reading.WaitAsync(cancellationToken);
        return new Turn(this, patience, time);
    }

    public void Dispose()
    {
        _reading.Dispose();
        _open.Dispose();
    }

    internal sealed class Turn(FanOut fanOut, TimeSpan patience, TimeProvider time) : IDisposable
    {
        private readonly Lock _lock = new();
        private ITimer? _silence;
        private bool _held = true;

        public void Dialling()
        {
            lock (_lock)
            {
                _silence = time.CreateTimer(_ => StandAside(), null, patience, Timeout.InfiniteTimeSpan);
            }
        }

        public async Task AnsweredAsync(CancellationToken cancellationToken)
        {
            if (!StopTiming())
            {
                await fanOut._reading.WaitAsync(cancellationToken);
                _held = true;
            }
        }

        public void Dispose()
        {
            if (StopTiming())
            {
                fanOut._reading.Release();
            }

            fanOut._open.Release();
        }

        private void StandAside()
        {
            lock (_lock)
            {
                if (_silence is not null)
                {
                    _held = false;
                    fanOut._reading.Release();
                }
            }
        }

        /// <returns>Whether the turn is still held.</returns>
        private bool StopTiming()
        {
            lock (_lock)
            {
                _silence?.Dispose();
                _silence = null;
                return _held;
            }
        }
    }
}
