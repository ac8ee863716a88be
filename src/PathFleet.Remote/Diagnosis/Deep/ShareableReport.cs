using System.Reflection;
using System.Text.RegularExpressions;

namespace PathFleet.Remote.Diagnosis.Deep;

/// <summary>
/// The report that can be sent to PathFleet's developers. Nothing is blanked out of it, since that misses things:
/// it is built only from counts, codes and PathFleet's own words.
/// </summary>
internal static partial class ShareableReport
{
    private static readonly string[] Mechanisms = ["Kerberos", "NTLM", "Negotiate"];

    public static string Of(DeepReport report)
    {
        var version = typeof(DeepReport).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion;
        string[] lines =
        [
            $"PathFleet {version} on {(OperatingSystem.IsWindows() ? "Windows" : "Unix")}: self-test of one host",
            $"Verdict: {report.Verdict}",
            .. report.Steps.Select(step => $"{step.Title}: {step.State}. {(step.Failure is null ? "" : Describe(step.Failure))}".TrimEnd()),
            .. report.Checks.Select(check => $"{check.Title}: {check.State}. {check.Summary}"),
            .. report.Questions.Select(question => $"{question.Question} {question.Answer}"),
        ];
        return string.Join('\n', lines);
    }

    public static string Describe(HostException error)
    {
        var kind = error.Step is { } step ? $"{error.Kind} at {step}" : $"{error.Kind}";
        var codes = StatusCode().Matches(error.Message).Select(match => match.Value).Distinct();
        return $"{string.Join(", ", [kind, .. codes])}. {FixedTextOf(error)}".TrimEnd();
    }

    /// <summary>Windows's own clients report the account where the others report the mechanism.</summary>
    public static string Describe(ConnectionFacts? facts)
    {
        if (facts is null)
        {
            return "";
        }

        var mechanism = Mechanisms.Contains(facts.Authentication) ? facts.Authentication : "own account";
        var afterKerberos = facts.KerberosFailure is null ? "" : " after Kerberos failed";
        return $" {facts.Protocol}, {mechanism}{afterKerberos}, {facts.Encryption ?? facts.Signing ?? "protection not reported"}.";
    }

    private static string? FixedTextOf(Exception? error) => error switch
    {
        HostException { IsAnonymous: true } => error.Message,
        HostException => FixedTextOf(error.InnerException),
        _ => null,
    };

    // As PathFleet writes them, so that a name which happens to look like one is not taken.
    [GeneratedRegex(@"(?<=[ (])0x[0-9A-F]{8}(?=[).])|(?<=\(|Windows )(error|fault) [0-9]{1,5}\b|(?<=with )HTTP [0-9]{3}\b")]
    private static partial Regex StatusCode();
}
