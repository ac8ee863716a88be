using System.CommandLine;
using PathFleet.Cli.Shared;
using PathFleet.Core.Rules;
using PathFleet.Platform.Api;

namespace PathFleet.Cli.Check;

internal static class CheckCommand
{
    private const int HasFindings = 1;

    public static Command Create()
    {
        var command = new Command(
            "check", "Audits hosts, or a PATH that you give it, once and without a service. Never writes. Exits 0 if clean, 1 on warnings or errors, 2 if it could not check");
        var (subjects, audit) = (new CheckSubjects(command), new AuditOptions(command));
        var format = new Option<string>("--format") { Description = "Default: table", HelpName = "table|json|csv" };
        var entries = new Option<bool>("--entries") { Description = "List every entry in the table, as it does for a single host" };
        command.Options.Add(format);
        command.Options.Add(entries);
        command.SetAction(async (parsed, cancellationToken) =>
        {
            var chosen = EnumNames.ParseOptional<CheckFormat>(parsed.GetValue(format), "format") ?? CheckFormat.Table;
            var result = await subjects.CheckAsync(parsed, await audit.ReadAsync(parsed, cancellationToken), cancellationToken);
            CheckOutput.Write(result.Hosts, chosen, listEntries: parsed.GetValue(entries) || result.Hosts.Count == 1);
            return result.HasRejectedRows || result.Hosts.Any(host => host.Error is not null) ? ExitCodes.CouldNotRun
                : result.Hosts.Any(host => host.Findings.Any(finding => finding.Severity > Severity.Info)) ? HasFindings
                : 0;
        });
        return command;
    }
}
