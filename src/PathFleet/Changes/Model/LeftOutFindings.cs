namespace PathFleet.Changes.Model;

/// <summary>Findings that a draft was asked to mend and does not.</summary>
/// <param name="Sample">The names of the first few hosts.</param>
internal sealed record LeftOutFindings(string Rule, string Reason, int Findings, int Hosts, IReadOnlyList<string> Sample)
{
    public string Describe() => $"Left out: {Counts.Of(Findings, $"{Rule} finding")} on {Counts.Of(Hosts, "host")}. {Reason}";
}
