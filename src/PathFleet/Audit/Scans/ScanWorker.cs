using System.Threading.Channels;
using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Snapshots;
using PathFleet.Inventory.Visiting;
using PathFleet.Platform.Jobs;
using PathFleet.Storage;
using PathFleet.Storage.Scans;

namespace PathFleet.Audit.Scans;

/// <summary>Claims hosts, reads many at once, and stores the results in batches, until nothing is left for this node.</summary>
internal sealed class ScanWorker(
    FleetDbContext db, IServiceScopeFactory scopes, HostScanner scanner, ActiveScans scans, ScanSettings settings, HostVisits visits, TimeProvider time) : IWorker
{
    private const int ResultsPerWrite = 200;

    private static readonly TimeSpan LookAgainAfter = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Linger = TimeSpan.FromMilliseconds(500);

    private readonly Channel<ScanResult> _results = Channel.CreateBounded<ScanResult>(new BoundedChannelOptions(ResultsPerWrite) { SingleReader = true });
    private readonly List<Task> _reads = [];

    public async Task WorkAsync(CancellationToken stopping)
    {
        if (!await db.Scans.AnyAsync(scan => scan.State == ScanState.Running, stopping))
        {
            return;
        }

        // A turn that ended in a database failure could not give its hosts back.
        await UseAsync((ScanClaims claims) => claims.ReleaseAsync(stopping));
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        using var fanOut = visits.NewFanOut(settings.Concurrency, settings.SilentHosts);
        var recording = RunPartAsync(RecordAsync, ending);
        var watching = RunPartAsync(() => scans.WatchAsync(ending.Token), ending);
        var dispatching = RunPartAsync(() => DispatchAsync(fanOut, ending.Token), ending);

        // However it ends, the reads in hand are abandoned, which harms no host, and those that are finished are stored.
        await dispatching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.WhenAll(_reads).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _results.Writer.Complete();
        await Task.WhenAll(recording, watching, dispatching);
        await UseAsync((ScanClaims claims) => claims.ReleaseAsync(CancellationToken.None));
    }

    /// <summary>When one part ends, for whatever reason, so do the others.</summary>
    private static async Task RunPartAsync(Func<Task> part, CancellationTokenSource ending)
    {
        try
        {
            await Task.Run(part, CancellationToken.None);
        }
        catch (OperationCanceledException) when (ending.IsCancellationRequested)
        {
            // Another part ended first, or the service is stopping.
        }
        finally
        {
            await ending.CancelAsync();
        }
    }

    private async Task DispatchAsync(FanOut fanOut, CancellationToken ending)
    {
        while (true)
        {
            List<ClaimedHost> claimed = [];
            await UseAsync(async (ScanClaims claims) => claimed = await claims.ClaimAsync(2 * settings.Concurrency, ending));
            foreach (var claim in claimed)
            {
                var (dialer, ended) = scans.Join(claim.ScanId, ending);
                var turn = await fanOut.EnterAsync(ending);
                _reads.Add(Task.Run(() => ReadAsync(claim, dialer, turn, ended), CancellationToken.None));
            }

            await (_reads.Find(read => read.IsFaulted) ?? Task.CompletedTask);
            _reads.RemoveAll(read => read.IsCompletedSuccessfully || read.IsCanceled);
            if (claimed.Count > 0)
            {
                continue;
            }

            if (_reads.Count == 0)
            {
                return;
            }

            await Task.WhenAny(Task.WhenAll(_reads), Task.Delay(LookAgainAfter, time, ending));
        }
    }

    private async Task ReadAsync(ClaimedHost claim, DialRun dialer, FanOut.Turn turn, CancellationToken ended)
    {
        using (turn)
        {
            ended.ThrowIfCancellationRequested();
            var reading = claim.Host.RemovedAt is null ? await scanner.ReadAsync(claim, dialer, turn, ended) : null;
            await _results.Writer.WriteAsync(new ScanResult(claim.ScanId, claim.Host.Id, reading), ended);
        }
    }

    private async Task RecordAsync()
    {
        while (await _results.Reader.WaitToReadAsync())
        {
            var batch = await GatherAsync();
            await UseAsync((ScanRecorder recorder) => recorder.RecordAsync(batch, CancellationToken.None));
        }
    }

    // Real hosts finish one by one, and a transaction for each would cost more than reading them.
    private async Task<List<ScanResult>> GatherAsync()
    {
        var batch = new List<ScanResult>();
        using var lingering = new CancellationTokenSource(Linger, time);
        var over = Task.Delay(Timeout.InfiniteTimeSpan, lingering.Token);
        while (batch.Count < ResultsPerWrite)
        {
            if (_results.Reader.TryRead(out var result))
            {
                batch.Add(result);
            }
            else if (await Task.WhenAny(over, _results.Reader.WaitToReadAsync(lingering.Token).AsTask()) is not Task<bool> { IsCompletedSuccessfully: true, Result: true })
            {
                break;
            }
        }

        return batch;
    }

    private async Task UseAsync<TService>(Func<TService, Task> use)
        where TService : notnull
    {
        await using var scope = scopes.CreateAsyncScope();
        await use(scope.ServiceProvider.GetRequiredService<TService>());
    }
}
