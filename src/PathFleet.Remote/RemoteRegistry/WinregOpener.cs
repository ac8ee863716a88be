using PathFleet.Remote.Rpc;
using PathFleet.Remote.Smb;

namespace PathFleet.Remote.RemoteRegistry;

/// <summary>
/// Opens and binds the instances of the Remote Registry pipe. The first leads, and the others keep one step behind it, so that a
/// service that is only starting sees one open and one bind. A Samba with no worker running leaves a burst of binds unanswered.
/// </summary>
internal sealed class WinregOpener(SmbTree pipes, TimeProvider time)
{
    // With the pauses, about 20 s for a busy host to start the service.
    private const int MostOpens = 25;

    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(1);

    private Leader? _leader;

    public Task<WinregPipe> OpenAsync()
    {
        var candidate = new Leader();
        var leader = Interlocked.CompareExchange(ref _leader, candidate, null);
        return leader is null ? LeadAsync(candidate) : FollowAsync(leader);
    }

    private static HostException Unavailable(NtStatus status, bool isStarting)
    {
        const string start = "Start the Remote Registry service on the host, and look in its System event log if it will not.";
        var (kind, what, remedy) = status switch
        {
            NtStatus.AccessDenied => (HostErrorKind.AccessDenied, "refused the account", null),
            NtStatus.ObjectNameNotFound => (HostErrorKind.ServiceUnavailable, "is disabled or stopped", null),
            _ => (HostErrorKind.ServiceUnavailable, isStarting ? "did not start" : "could not be opened", start),
        };
        return new HostException(kind, $"The host's Remote Registry service {what} ({status.Describe()}).", remedy)
        {
            Step = ConnectionStep.RegistryRead,
            IsPipeFailure = !isStarting && status is not (NtStatus.AccessDenied or NtStatus.ObjectNameNotFound),
        };
    }

    private static async Task<WinregPipe> BindAsync(RpcPipe rpc)
    {
        await rpc.BindAsync(WinregPipe.Contract, version: 1);
        return new WinregPipe(rpc);
    }

    private async Task<WinregPipe> LeadAsync(Leader leader)
    {
        try
        {
            var rpc = await OpenWhenStartedAsync();
            leader.Opened.SetResult(null);
            var pipe = await BindAsync(rpc);
            leader.Bound.SetResult(null);
            return pipe;
        }
        catch (Exception error)
        {
            Volatile.Write(ref _leader, null);
            leader.Opened.TrySetResult(error);
            leader.Bound.TrySetResult(error);
            throw;
        }
    }

    private async Task<WinregPipe> FollowAsync(Leader leader)
    {
        var rpc = await leader.Opened.Task is { } openFailure ? throw openFailure : await OpenWhenStartedAsync();
        return await leader.Bound.Task is { } bindFailure ? throw bindFailure : await BindAsync(rpc);
    }

    private async Task<RpcPipe> OpenWhenStartedAsync()
    {
        var pause = FirstPause;
        for (var opens = 1; ; opens++)
        {
            var (rpc, status) = await RpcPipe.OpenAsync(pipes, "winreg");
            if (rpc is not null)
            {
                return rpc;
            }

            // The service stops when idle. The failed open has just triggered its start, during which the pipe may be absent.
            var isStarting = status is NtStatus.PipeNotAvailable or NtStatus.PipeBusy or NtStatus.InstanceNotAvailable
                || (status == NtStatus.ObjectNameNotFound && opens > 1);
            if (!isStarting || opens == MostOpens)
            {
                throw Unavailable(status, isStarting);
            }

            await Task.Delay(pause, time);
            pause = pause * 2 < LongestPause ? pause * 2 : LongestPause;
        }
    }

    /// <summary>Each step ends with its failure, or with null.</summary>
    private sealed class Leader
    {
        public TaskCompletionSource<Exception?> Opened { get; } = new();

        public TaskCompletionSource<Exception?> Bound { get; } = new();
    }
}
