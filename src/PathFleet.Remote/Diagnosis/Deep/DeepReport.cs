namespace PathFleet.Remote.Diagnosis.Deep;

/// <summary>The outcome of the self-test. Only <see cref="Shareable"/> is free of names.</summary>
/// <param name="Steps">Those of the ordinary connection test.</param>
/// <param name="Advice">The verdict in words, with what to do next.</param>
public sealed record DeepReport(
    string Host,
    IReadOnlyList<StepResult> Steps,
    IReadOnlyList<DeepCheck> Checks,
    IReadOnlyList<OpenQuestion> Questions,
    Verdict Verdict,
    string Advice)
{
    public bool Passed => Verdict == Verdict.Ready;

    /// <summary>Text for PathFleet's developers, made of counts, codes and fixed words alone.</summary>
    public string Shareable => ShareableReport.Of(this);
}

/// <param name="Summary">Counts, codes and fixed words alone.</param>
public sealed record DeepCheck(string Title, StepState State, string Summary)
{
    /// <summary>May name the host, the account and folders.</summary>
    public string? Detail { get; init; }

    public string? Remedy { get; init; }

    internal static DeepCheck Stopped(string title, StepState state, HostException error) =>
        new(title, state, ShareableReport.Describe(error)) { Detail = error.Message, Remedy = HostDoctor.RemedyFor(error) };
}

/// <summary>Something about Windows that its documentation leaves open, and what this host showed.</summary>
/// <param name="Answer">Counts, codes and fixed words alone.</param>
public sealed record OpenQuestion(string Question, bool Settled, string Answer);

public enum Verdict
{
    /// <summary>Something that the host's own transport needs has failed.</summary>
    NotReady,
    Ready,

    /// <summary>Only the fast mode failed.</summary>
    UsePlainMode,
    UseOtherTransport,

    /// <summary>The host's answers contradict each other, or a value was stored wrongly.</summary>
    DoNotChange,
}
