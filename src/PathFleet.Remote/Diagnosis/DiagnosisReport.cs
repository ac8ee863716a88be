namespace PathFleet.Remote.Diagnosis;

/// <param name="Steps">Every <see cref="ConnectionStep"/>, in order.</param>
public sealed record DiagnosisReport(string Host, IReadOnlyList<StepResult> Steps)
{
    public bool Passed => Steps.All(step => step.State != StepState.Failed);
}

/// <param name="Remedy">What to change; set when the step failed.</param>
public sealed record StepResult(ConnectionStep Step, StepState State, string Detail, string? Remedy = null)
{
    /// <summary>Set when the step failed.</summary>
    internal HostException? Failure { get; init; }

    public string Title => Step switch
    {
        ConnectionStep.RegistryRead => "Registry read",
        ConnectionStep.AdminShare => "Admin share",
        _ => Step.ToString(),
    };
}

public enum StepState
{
    Passed,
    Failed,

    /// <summary>Not asked for, not reached, or not something that this transport can tell.</summary>
    Skipped,
}
