namespace PathFleet.Inventory.Visiting;

/// <summary>
/// Bounds how many hosts are visited at once. A host that has not answered after a moment gives up its turn while it is waited for,
/// and queues for a new one if it does answer, so that dead hosts hold up no live ones. That moment grows with the time that others
/// take to answer: when all are slow, this node or the link is busy, and dialling more would swamp it.
/// </summary>
internal sealed class FanOut(int concurrency, int silentHosts, TimeSpan patience, TimeProvider time) : IDisposable
{
    private const int TimesTheUsual = 4;
    private const int AnswersInTheAverage = 8;

    private readonly SemaphoreSlim _reading = new(concurrency);
    private readonly SemaphoreSlim _open = new(concurrency + silentHosts);
    private long _usualAnswerTicks;

    /// <summary>How many more hosts could enter now without waiting.</summary>
    public int Free => Math.Min(_reading.CurrentCount, _open.CurrentCount);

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

    private void RecordAnswer(TimeSpan took) => Interlocked.Add(ref _usualAnswerTicks, (took.Ticks - Volatile.Read(ref _usualAnswerTicks)) / AnswersInTheAverage);

    private bool IsUnusual(TimeSpan wait) => wait.Ticks >= TimesTheUsual * Volatile.Read(ref _usualAnswerTicks);

    internal sealed class Turn(FanOut fanOut, TimeSpan patience, TimeProvider time) : IDisposable
    {
        private readonly Lock _lock = new();
        private ITimer? _silence;
        private long _dialledAt;
        private bool _held = true;

        /// <summary>From here until <see cref="AnsweredAsync"/> the wait is for the host.</summary>
        public void Dialling()
        {
            lock (_lock)
            {
                _silence?.Dispose();
                _dialledAt = time.GetTimestamp();
                _silence = time.CreateTimer(_ => StandAside(), null, patience, patience);
            }
        }

        public async Task AnsweredAsync(CancellationToken cancellationToken)
        {
            if (_silence is not null)
            {
                fanOut.RecordAnswer(time.GetElapsedTime(_dialledAt));
            }

            if (!StopTiming())
            {
                await fanOut._reading.WaitAsync(cancellationToken);
                _held = true;
            }
        }

        /// <summary>The host failed, or the wait is now ours. Neither says how long an answer takes.</summary>
        public void StopWaiting() => StopTiming();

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
                if (_silence is not null && _held && fanOut.IsUnusual(time.GetElapsedTime(_dialledAt)))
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
