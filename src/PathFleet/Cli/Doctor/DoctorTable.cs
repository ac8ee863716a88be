using PathFleet.Core.Paths;
using PathFleet.Platform.Api;
using PathFleet.Remote.Diagnosis;
using PathFleet.Remote.Diagnosis.Deep;

namespace PathFleet.Cli.Doctor;

internal static class DoctorTable
{
    private const string SharingHeading = "--- This part has no names or secrets, and can be sent to PathFleet's developers ---";

    public static string Of(DiagnosisReport report) => string.Join(Environment.NewLine, Rows(report.Steps));

    /// <param name="savedAs">The file that holds the shareable report; with none, it is printed.</param>
    public static string Of(DeepReport report, string? savedAs)
    {
        string[] sharing = savedAs is null
            ? [SharingHeading, .. report.Shareable.Split('\n'), "---"]
            : [$"{savedAs} has a report without names or secrets, which can be sent to PathFleet's developers."];
        string[] lines =
        [
            .. Rows(report.Steps),
            .. report.Checks.SelectMany(check => Rows(check.State, check.Title, check.Detail ?? check.Summary, check.Remedy)),
            "",
            .. sharing,
            "",
            $"Verdict: {report.Advice}",
        ];
        return string.Join(Environment.NewLine, lines);
    }

    private static IEnumerable<string> Rows(IEnumerable<StepResult> steps) =>
        steps.SelectMany(step => Rows(step.State, step.Title, step.Detail, step.Remedy));

    // Details can quote the host, whose control characters must not reach the terminal.
    private static IEnumerable<string> Rows(StepState state, string title, string detail, string? remedy)
    {
        yield return $"{state.ToKebab(),-8} {title,-17} {PathText.Visible(detail)}";
        if (remedy is not null)
        {
            yield return $"{"",-8} {"Remedy",-17} {PathText.Visible(remedy)}";
        }
    }
}
