using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Harness;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Inventory.Credentials;

/// <summary>Hosts that hang once they have the proof of the password keep the logon turn, and others queue behind them.</summary>
[Trait("Runs", "once")]
public sealed class LogonQueueTests : IAsyncLifetime
{
    private static readonly TimeSpan HostDeadline = TimeSpan.FromMinutes(47);
    private static readonly string[] Names = ["known", "hanging", "neighbour", "healthy"];
    private static readonly string[] Scope = ["*"];

    private readonly TappedFleet _fleet = new();
    private readonly DeadlineClock _clock = new();
    private TestService _service = null!;
    private ApiClient _api = null!;

    public async ValueTask InitializeAsync()
    {
        _service = await TestService.StartAsync(
            services => services.AddSingleton<IHostConnector>(_fleet).AddSingleton<TimeProvider>(_clock),
            ("PathFleet:Scans:HostDeadline", $"{HostDeadline}"));
        _api = await _service.ClientAsync();
        Array.ForEach(Names, name => _fleet.Simulated.Add(new SimulatedHost(name)));
        await _api.PostAsync("credentials", new { name = "main", username = "svc", password = "Right-1", scope = Scope });
        await _api.PostAsync("hosts", new { hosts = Names.Select(name => new { name }) });
    }

    public ValueTask DisposeAsync() => _service.DisposeAsync();

    [Fact]
    public async Task The_wait_for_the_logon_turn_does_not_count_against_a_hosts_deadline()
    {
        var isHanging = Queue("hanging", Task.CompletedTask, HangAsync);
        var isQueued = Queue("healthy", isHanging, _ => Task.FromResult(true));
        var scan = await ScanAsync("hanging", "healthy");
        await isQueued.WaitAsync(TestContext.Current.CancellationToken);

        _clock.ExpireRunningDeadlines();

        await Wait.UntilAsync(() => _api.GetAsync(scan), view => (int)view["done"]! == 2);
        Assert.Equal("timeout", (string?)(await _api.GetAsync("hosts/hanging"))["error"]!["kind"]);
        Assert.Equal("ok", (string?)(await _api.GetAsync("hosts/healthy"))["status"]);
    }

    [Fact]
    public async Task After_one_time_out_a_host_that_accepted_the_credential_before_frees_the_queue()
    {
        await _api.ScanAsync(new { hosts = Names[..1] });
        var reply = new TaskCompletionSource<bool>();
        var isHanging = Queue("hanging", Task.CompletedTask, reply.Task.WaitAsync);
        var isNext = Queue("neighbour", isHanging, HangAsync);
        var isQueued = Queue("healthy", isNext, _ => Task.FromResult(true));
        var scan = await ScanAsync("hanging", "neighbour", "healthy");
        await isQueued.WaitAsync(TestContext.Current.CancellationToken);

        reply.SetException(new HostException(HostErrorKind.Timeout, "The host did not reply."));

        await Wait.UntilAsync(() => _api.GetAsync(scan), view => (int)view["done"]! == 2);
        Assert.Equal("ok", (string?)(await _api.GetAsync("hosts/healthy"))["status"]);
    }

    private static Task<bool> HangAsync(CancellationToken cancellationToken) =>
        new TaskCompletionSource<bool>().Task.WaitAsync(cancellationToken);

    private async Task<string> ScanAsync(params string[] hosts) => $"scans/{(await _api.PostAsync("scans", new { hosts }))["id"]}";

    /// <summary>Sends a host to the gate after the one ahead of it. The task ends once it is in line or, if it is first, has the turn.</summary>
    private Task Queue(string name, Task ahead, Func<CancellationToken, Task<bool>> logon)
    {
        var isFirst = ahead.IsCompleted;
        var isInLine = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _fleet.Taps[name] = async (call, proceed) =>
        {
            if (call.Gate is { } gate)
            {
                await ahead;
                var passing = gate.PassAsync(LogOnAsync, call.Cancellation);
                if (!isFirst)
                {
                    isInLine.TrySetResult();
                }

                await passing;
            }

            await proceed();
        };
        return isInLine.Task;

        Task<bool> LogOnAsync(CancellationToken cancellationToken)
        {
            isInLine.TrySetResult();
            return logon(cancellationToken);
        }
    }

    /// <summary>The real clock, but that a test can end the hosts' deadlines that are running.</summary>
    private sealed class DeadlineClock : TimeProvider
    {
        private readonly ConcurrentBag<DeadlineTimer> _deadlines = [];

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            if (dueTime != HostDeadline)
            {
                return base.CreateTimer(callback, state, dueTime, period);
            }

            var deadline = new DeadlineTimer(() => callback(state));
            _deadlines.Add(deadline);
            return deadline;
        }

        public void ExpireRunningDeadlines() => _deadlines.Where(timer => timer.IsRunning).ToList().ForEach(timer => timer.Expire());
    }

    private sealed class DeadlineTimer(Action expire) : ITimer
    {
        public bool IsRunning { get; private set; } = true;

        public void Expire() => expire();

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            IsRunning = dueTime != Timeout.InfiniteTimeSpan;
            return true;
        }

        public void Dispose() => IsRunning = false;

        public ValueTask DisposeAsync()
        {
            Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
