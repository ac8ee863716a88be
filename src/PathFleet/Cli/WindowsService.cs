using System.Runtime.Versioning;
using System.ServiceProcess;
using PathFleet.Cli.Shared;
using PathFleet.Platform.Logs;
using PathFleet.Platform.Startup;

namespace PathFleet.Cli;

/// <summary>
/// Tells Windows's service manager the truth. .NET's own lifetime reports "running" before the port is bound, and every stop as a
/// success, so a failed start would look fine and recovery would restart nothing.
/// </summary>
/// <param name="serve">Calls its first argument once it listens, and returns the program's exit code.</param>
[SupportedOSPlatform("windows")]
internal sealed class WindowsService(Func<Action, CancellationToken, Task<int>> serve) : ServiceBase
{
    // Windows shows an exit code as the text of a system error, and the program's 2 would read "cannot find the file".
    private const int ErrorExceptionInService = 1064;

    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan WaitHint = TimeSpan.FromSeconds(30);

    private readonly CancellationTokenSource _stop = new();
    private Task _serving = Task.CompletedTask;

    /// <summary>Returns when the service has stopped.</summary>
    public int RunToEnd()
    {
        ServiceName = Product.Name;
        AutoLog = false;
        CanShutdown = true;
        try
        {
            Run(this);
        }
        catch (StartupException)
        {
            // From OnStart, whose cause is already recorded.
        }

        return ExitCode == 0 ? 0 : ExitCodes.CouldNotRun;
    }

    protected override void OnStart(string[] args)
    {
        var listening = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _serving = Task.Run(() => ServeAsync(listening.SetResult));
        WaitReportingProgress(Task.WhenAny(listening.Task, _serving));
        if (!listening.Task.IsCompleted)
        {
            // Throwing is how ServiceBase learns that the start failed.
            throw new StartupException("The service did not start.");
        }

        _ = StopWhenServingEndsAsync();
    }

    protected override void OnStop()
    {
        _stop.Cancel();
        WaitReportingProgress(_serving);
    }

    protected override void OnShutdown()
    {
        _stop.Cancel();
        _serving.Wait();
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _stop.Dispose();
        }

        base.Dispose(disposing);
    }

    private async Task ServeAsync(Action listening)
    {
        try
        {
            if (await serve(listening, _stop.Token) != 0)
            {
                Fail("This node was silent for longer than its lease, and its work has passed to others.");
            }
        }
        catch (Exception exception)
        {
            Fail(FailureLine.Describe(exception) ?? exception.ToString());
        }
    }

    private void Fail(string cause)
    {
        FailureLog.ToEventLog(cause);
        ExitCode = ErrorExceptionInService;
    }

    private async Task StopWhenServingEndsAsync()
    {
        await _serving;
        if (!_stop.IsCancellationRequested)
        {
            Stop();
        }
    }

    // A start can include a migration, and a stop finishes the hosts being written.
    private void WaitReportingProgress(Task task)
    {
        while (!task.Wait(ProgressInterval))
        {
            RequestAdditionalTime(WaitHint);
        }
    }
}
