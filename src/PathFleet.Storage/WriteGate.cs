namespace PathFleet.Storage;

/// <summary>
/// Queues this process's writers for SQLite. Its own lock makes a waiting writer sleep on a thread and retry,
/// which under a scan starves the others.
/// </summary>
public sealed class WriteGate(DatabaseProvider provider) : IDisposable
{
    private readonly SemaphoreSlim _writer = new(1, 1);

    internal async ValueTask<IDisposable?> EnterAsync(CancellationToken cancellationToken)
    {
        if (provider != DatabaseProvider.Sqlite)
        {
            return null;
        }

        await _writer.WaitAsync(cancellationToken);
        return new Turn(_writer);
    }

    public void Dispose() => _writer.Dispose();

    private sealed class Turn(SemaphoreSlim writer) : IDisposable
    {
        public void Dispose() => writer.Release();
    }
}
