using PathFleet.Core.Observations;
using PathFleet.Remote.Observing;

namespace PathFleet.Remote.Diagnosis.Deep;

/// <summary>One route's connection, and how far it got.</summary>
internal sealed class RouteTrial(Route route, Func<CancellationToken, Task<IHostSession>> connect) : IAsyncDisposable
{
    private const int MostShortNames = 20;

    public Route Route => route;

    public IHostSession? Session { get; private set; }

    /// <summary>Null unless the host was read, and in the mode that was asked for.</summary>
    public ObservedHost? Reading { get; private set; }

    public IReadOnlyList<FolderFacts> ShortNames { get; private set; } = [];

    public HostException? Failure { get; private set; }

    /// <summary>Where its reading departs from the first route's.</summary>
    public ReadingComparison? Comparison { get; set; }

    public bool WriteFailed { get; private set; }

    /// <summary>The permissions of a scratch folder could not be changed and put back, which says nothing about PATH.</summary>
    public bool ClosingFailed { get; set; }

    public bool StoredWrongly { get; private set; }

    public bool Works => Reading is not null && !WriteFailed && !StoredWrongly;

    /// <param name="isOwn">Whether scans of the host take this route's transport. The other need not be open.</param>
    public async Task<DeepCheck> ReadAsync(bool isOwn, TimeProvider time, CancellationToken cancellationToken)
    {
        var title = $"{route.Name()} read";
        var startedAt = time.GetTimestamp();
        try
        {
            Session = await connect(cancellationToken);
            var isPlain = Session.Connection?.PlainReason is not null;
            if (route != Route.Cim && isPlain != (route == Route.Plain))
            {
                var why = isPlain ? "The setting forces plain mode." : "This client has no plain mode.";
                return new DeepCheck(title, StepState.Skipped, why);
            }

            var reading = await HostObserver.ObserveAsync(Session, new ObserveOptions(), cancellationToken);
            var elapsed = time.GetElapsedTime(startedAt);
            var folders = reading.Observation.Folders.Where(folder => folder.State == FolderState.Exists).Take(MostShortNames);
            ShortNames = await Session.ReadFoldersAsync(
                [.. folders.Select(folder => new FolderQuery(folder.Path) { ShortPath = true })], cancellationToken);
            Failure = Session.Connection?.FastModeFailure;
            if (Failure is null)
            {
                Reading = reading;
                return new DeepCheck(title, StepState.Passed, Summarise(reading.Observation, Session.Connection, elapsed));
            }
        }
        catch (HostException error)
        {
            Failure = Session?.Connection?.FastModeFailure ?? error;
        }

        var isMerelyClosed = !isOwn && Failure.Kind != HostErrorKind.Protocol;
        return DeepCheck.Stopped(title, isMerelyClosed ? StepState.Skipped : StepState.Failed, Failure);
    }

    /// <param name="witness">A connection that reads the stored bytes; it may be this one.</param>
    public async Task<DeepCheck> WriteAsync(IHostSession witness, CancellationToken cancellationToken)
    {
        var title = $"{route.Name()} write";
        try
        {
            var (wrong, unseen) = await AwkwardValues.RoundTripAsync(Session!, witness, connect, cancellationToken);
            StoredWrongly = wrong.Count > 0;
            if (StoredWrongly)
            {
                var summary = $"These did not read back as they were written: {string.Join("; ", wrong)}.";
                return new DeepCheck(title, StepState.Failed, summary) { Remedy = ScratchWrite.AlteredRemedy };
            }

            var limit = unseen == 0 ? "" : $" Of {unseen}, CIM could show only the type.";
            return new DeepCheck(
                title, StepState.Passed, $"{AwkwardValues.Count} scratch values were written, read back and removed.{limit}");
        }
        catch (HostException error)
        {
            WriteFailed = true;
            return DeepCheck.Stopped(title, StepState.Failed, error);
        }
    }

    public ValueTask DisposeAsync() => Session?.DisposeAsync() ?? ValueTask.CompletedTask;

    private static string Summarise(HostObservation host, ConnectionFacts? facts, TimeSpan elapsed)
    {
        var path = host.Path is { } value ? $"PATH is a {value.TypeName} of {value.Text.Length} characters" : "There is no PATH";
        var unknown = host.Folders.Count(folder => folder.State == FolderState.Unknown);
        var files = host.Folders.Sum(folder => folder.Listing?.Files.Count ?? 0);
        return $"{path}; {host.Folders.Count} folders ({unknown} unknown), {files} files and {host.Users?.Count ?? 0} profiles "
            + $"in {(long)elapsed.TotalMilliseconds} ms.{ShareableReport.Describe(facts)}";
    }
}
