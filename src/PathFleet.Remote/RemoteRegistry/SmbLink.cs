using PathFleet.Remote.Smb;

namespace PathFleet.Remote.RemoteRegistry;

/// <summary>One logged-on connection, in one mode, with its registry pipes.</summary>
internal sealed class SmbLink(SmbSession smb, SmbTree pipes, TimeProvider time) : IDisposable
{
    private const int MostPipes = 16;

    public SmbSession Smb => smb;

    public WinregPool Registry { get; } = new(new WinregOpener(pipes, time).OpenAsync, smb.IsPlain ? 1 : MostPipes);

    /// <summary>Returns on another thread than the one that receives, which the caller's own work must not hold up.</summary>
    public async Task<T> RunAsync<T>(Func<SmbLink, Task<T>> start, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        try
        {
            return await smb.Connection.Together(() => start(this)).WaitAsync(cancellationToken);
        }
        finally
        {
            await Task.Yield();
        }
    }

    public void Dispose() => smb.Dispose();
}
