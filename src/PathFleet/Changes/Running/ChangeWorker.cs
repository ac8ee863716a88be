using System.Threading.Channels;
using PathFleet.Audit.Policies;
using PathFleet.Inventory.Visiting;
using PathFleet.Platform.Jobs;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Running;

/// <summary>
/// This node's work on every change. Jobs talk only to hosts; all that they need stored comes here as messages, and is committed
/// together in one <see cref="Turn"/>, which also claims the next hosts.
/// </summary>
internal sealed class ChangeWorker(IServiceScopeFactory scopes, HostDialer dialer, HostPlanner planner, HostWriter writer, TimeProvider time, ILogger<ChangeWorker> logger) : IWorker
{
    public static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private const int FailuresWhileStopping = 5;

    private static readonly TimeSpan IdleTurn = TimeSpan.FromMilliseconds(250);

    private readonly Channel<JobMessage> _messages = Channel.CreateUnbounded<JobMessage>();
    private readonly List<JobEnded> _unrecorded = [];
    private readonly Dictionary<long, HostJob> _inHand = [];
    private readonly Dictionary<(long Change, HostWork Work), DialRun> _runs = [];

    public async Task WorkAsync(CancellationToken stopping)
    {
        var failures = 0;
        bool hadOutcomes;
        do
        {
            var intents = ReadMessages();
            hadOutcomes = _unrecorded.Count > 0;
            failures = await TakeTurnAsync(intents, stopping) ? 0 : failures + 1;

            // An outcome that cannot be stored is not lost: its intent is, so the next start asks the host.
            if (stopping.IsCancellationRequested && failures >= FailuresWhileStopping && _inHand.Count == 0)
            {
                return;
            }

            if (failures > 0)
            {
                await Task.Delay(IdleTurn * Math.Min(failures - 1, 20), time, CancellationToken.None);
            }
            else if (_inHand.Count > 0)
            {
                await WaitForMessageAsync();
            }
        }
        while (hadOutcomes || _inHand.Count > 0);
    }

    private async Task WaitForMessageAsync()
    {
        using var idle = new CancellationTokenSource(IdleTurn, time);
        await ((Task)_messages.Reader.WaitToReadAsync(idle.Token).AsTask()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task<bool> TakeTurnAsync(List<IntentAsked> intents, CancellationToken stopping)
    {
        try
        {
            await using var scope = scopes.CreateAsyncScope();
            var result = await scope.ServiceProvider.GetRequiredService<Turn>().TakeAsync(_unrecorded, intents, _inHand, mayClaim: !stopping.IsCancellationRequested);
            _unrecorded.Clear();
            intents.ForEach(intent => intent.Answer.SetResult(result.Granted.Contains(intent.Job.Row.Id)));
            result.Claimed.ForEach(job => Start(job, result.Policies, stopping));
            return true;
        }
        catch (Exception exception)
        {
            // No host is touched without a stored intent. Outcomes wait for the next turn.
            intents.ForEach(intent => intent.Answer.TrySetResult(false));
            if (HostVisits.IsDatabaseFault(exception))
            {
                logger.LogError("Changes are waiting for the database: {Cause}", exception.GetBaseException().Message);
            }
            else
            {
                logger.LogError(exception, "The progress of changes could not be stored");
            }

            return false;
        }
    }

    private List<IntentAsked> ReadMessages()
    {
        var intents = new List<IntentAsked>();
        while (_messages.Reader.TryRead(out var message))
        {
            if (message is JobEnded ended)
            {
                _inHand.Remove(ended.Job.Row.Id);
                _unrecorded.Add(ended);
            }
            else
            {
                intents.Add((IntentAsked)message);
            }
        }

        return intents;
    }

    private void Start(HostJob job, PolicyBook? policies, CancellationToken stopping)
    {
        var key = (job.Change.Id, job.Work);
        var run = _runs.GetValueOrDefault(key) ?? (_runs[key] = dialer.BeginRun());
        _inHand.Add(job.Row.Id, job);
        _ = Task.Run(
            async () =>
            {
                var outcome = job.Work == HostWork.Plan ? await planner.PlanAsync(job, run, policies!, stopping) : await writer.WriteAsync(job, run, _messages.Writer);
                _messages.Writer.TryWrite(new JobEnded(job, outcome));
            },
            CancellationToken.None);
    }
}
