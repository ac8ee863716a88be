using PathFleet.Core.HostLists;

namespace PathFleet.Remote.Diagnosis.Deep;

/// <summary>The self-test for a first real host. It reads the host by every route and compares them, and never writes PATH.</summary>
/// <param name="connect">Dials the same address with the same credential, in the mode and transport that it is given.</param>
public sealed class DeepDoctor(HostTarget target, Func<HostTarget, CancellationToken, Task<IHostSession>> connect, TimeProvider time)
{
    /// <summary>The port of the transport that the host does not use; null for that transport's own.</summary>
    public int? OtherPort { get; init; }

    /// <param name="write">Also round-trip scratch values under the backup key, and the permissions of a scratch folder.</param>
    public async Task<DeepReport> ExamineAsync(bool write, CancellationToken cancellationToken)
    {
        var doctor = new HostDoctor(target.Name, target.DnsName ?? target.Address, token => connect(target, token));
        var steps = await doctor.ExamineAsync(write, cancellationToken);
        var trials = new List<RouteTrial>();
        var checks = new List<DeepCheck>();
        try
        {
            // Every route takes the same name and credential, and a refused password is not to be sent again.
            var mayGoOn = !steps.Steps.Any(step => step is { State: StepState.Failed, Step: ConnectionStep.Name or ConnectionStep.Logon });
            foreach (var route in Enum.GetValues<Route>())
            {
                if (!mayGoOn)
                {
                    checks.Add(new DeepCheck($"{route.Name()} read", StepState.Skipped, "Not tried, since the name or a logon failed."));
                    continue;
                }

                var trial = new RouteTrial(route, token => connect(TargetFor(route), token));
                trials.Add(trial);
                checks.Add(await trial.ReadAsync(IsOwn(route), time, cancellationToken));
                checks.AddRange(await CheckFurtherAsync(trial, trials, write, cancellationToken));
                mayGoOn = trial.Failure?.BlamesCredential != true;
            }

            var questions = await new OpenQuestions(trials).AnswerAsync(cancellationToken);
            var (verdict, advice) = Verdicts.Reach(target.Transport, steps, trials, write);
            return new DeepReport(target.Name, steps.Steps, checks, questions, verdict, advice);
        }
        finally
        {
            foreach (var trial in trials)
            {
                await trial.DisposeAsync();
            }
        }
    }

    private static async Task<List<DeepCheck>> CheckFurtherAsync(
        RouteTrial trial, List<RouteTrial> trials, bool write, CancellationToken cancellationToken)
    {
        var checks = new List<DeepCheck>();
        if (trial.Reading is null)
        {
            return checks;
        }

        var first = trials.First(other => other.Reading is not null);
        if (first != trial)
        {
            var exact = trial.Route != Route.Cim;
            trial.Comparison = new ReadingComparison(first.Reading!.Observation, trial.Reading.Observation, exact);
            checks.Add(trial.Comparison.ToCheck($"{trial.Route.Name()} = {first.Route.ToString().ToLowerInvariant()}"));
        }

        if (write)
        {
            checks.Add(await trial.WriteAsync(first.Session!, cancellationToken));
        }

        if (write && trial is { Works: true, Session.Files: { CanWrite: true } files })
        {
            checks.Add(await new ScratchFolder(files, trial.Reading.Observation, $"{trial.Route.Name()} permissions").RunAsync(cancellationToken));
            trial.ClosingFailed = checks[^1].State == StepState.Failed;
        }

        return checks;
    }

    private static Transport TransportOf(Route route) => route == Route.Cim ? Transport.Cim : Transport.Registry;

    private bool IsOwn(Route route) => TransportOf(route) == target.Transport;

    private HostTarget TargetFor(Route route) => target with
    {
        Transport = TransportOf(route),
        Port = IsOwn(route) ? target.Port : OtherPort,
        PlainMode = route == Route.Plain,
    };
}
