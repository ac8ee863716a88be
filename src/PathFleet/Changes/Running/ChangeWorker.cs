using System.Threading.Channels;
using PathFleet.Audit.Policies;
using PathFleet.Changes.Model;
using PathFleet.Inventory.Visiting;
using PathFleet.Platform.Files;
using PathFleet.Platform.Jobs;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Running;

/// <summary>
/// This node's work on every change. Jobs talk only to hosts; all that they need stored comes here as messages, and is committed
/// together in one <see cref="WorkerTurn"/>, which also claims the next hosts.
/// </summary>
internal sealed class ChangeWorker(
    IServiceScopeFactory scopes,
    HostVisits visits,
    Lanes lanes,
    HostPlanner planner,
    HostWriter writer,
    HostVerifier verifier,
    ChangeSettings settings,
    TimeProvider time,
    ILogger<ChangeWorker> logger) : IWorker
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
            var request = new TurnRequest(_unrecorded, intents, _inHand, stopping.IsCancellationRequested ? null : lanes.FreePlaces());
            var result = await scope.ServiceProvider.GetRequiredService<WorkerTurn>().TakeAsync(request);
            _unrecorded.Clear();
            intents.ForEach(intent => intent.Answer.SetResult(result.Granted.Contains(intent.Job.Row.Id)));
            result.Claimed.ForEach(job => Start(job, result.Policies, stopping));
            return true;
        }
        catch (Exception exception)
        {
            // No host is touched without a stored intent. Outcomes wait for the next turn.
            intents.ForEach(intent => intent.Answer.TrySetResult(false));
            if (StorageFault.IsDatabaseFault(exception))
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
        var run = _runs.GetValueOrDefault(key) ?? (_runs[key] = visits.BeginRun());
        _inHand.Add(job.Row.Id, job);

        // Entered here, so that the next turn finds the place taken.
        var entering = lanes[job.Lane].EnterAsync(CancellationToken.None);
        _ = Task.Run(async () => _messages.Writer.TryWrite(new JobEnded(job, await RunAsync())), CancellationToken.None);

        async Task<HostOutcome> RunAsync()
        {
            using var turn = await entering;
            var visit = run.Visit(job.Row.Host!, settings.Deadline(), turn, job.IsStranded);
            return job.Kind switch
            {
                JobKind.Plan => await planner.PlanAsync(job, visit, policies!, stopping),
                JobKind.Verify or JobKind.Check or JobKind.Knock => await verifier.VerifyAsync(job, visit, stopping),
                _ => await writer.WriteAsync(job, visit, _messages.Writer),
            };
        }
    }
}
