using System.CommandLine;
using System.Text.Json;
using PathFleet.Access.Roles;
using PathFleet.Cli.Shared;
using PathFleet.Core.HostLists;
using PathFleet.Core.Paths;
using PathFleet.Inventory.Diagnosis;
using PathFleet.Platform.Api;
using PathFleet.Platform.Configuration;
using PathFleet.Remote;
using PathFleet.Remote.Diagnosis;

namespace PathFleet.Cli.Doctor;

internal static class DoctorCommand
{
    private const int StepFailed = 1;

    private enum Format
    {
        Table,
        Json,
    }

    public static Command Create()
    {
        var host = new Argument<string>("HOST") { Description = "A name or address; with --data, a host of that install, reached with its stored credential" };
        var port = new Option<int?>("--port") { Description = "Default: 445 for registry, 5985 for cim; 5986 means HTTPS", HelpName = "N" };
        var write = new Option<bool>("--write") { Description = "Also write a scratch value under the backup key, read it back and remove it" };
        var format = new Option<string>("--format") { Description = "Default: table", HelpName = "table|json" };
        var command = new Command("doctor", "Tests each step of reaching a host, and names the remedy for one that fails") { host, port, write, format };
        var logon = new LogonOptions(command);
        var service = new ServiceOptions(command, listens: false);
        command.SetAction(async (parsed, cancellationToken) =>
        {
            var asJson = EnumNames.ParseOptional<Format>(parsed.GetValue(format), "format") == Format.Json;
            var (name, arguments) = (parsed.GetRequiredValue(host), service.Read(parsed));
            if (arguments.DataFolder is not null && (logon.AnyGiven(parsed) || parsed.GetValue(port) is not null))
            {
                throw Refusal.BadInput("With --data, the host's stored port, transport and credential are used. Leave out either --data or those flags.");
            }

            var report = arguments.DataFolder is not null
                ? await ExamineStoredAsync(name, arguments, parsed.GetValue(write), cancellationToken)
                : await ExamineAsync(Target(name, parsed.GetValue(port), logon, parsed), arguments, parsed.GetValue(write), cancellationToken);
            Console.WriteLine(asJson ? JsonSerializer.Serialize(report, ApiJson.Options) : Table(report));
            return report.Passed ? 0 : StepFailed;
        });
        return command;
    }

    private static HostTarget Target(string text, int? port, LogonOptions logon, ParseResult parsed) =>
        !HostName.TryNormalise(text, out var name, out var problem) ? throw Refusal.BadInput($"The name {problem}.")
        : port is < 1 or > ushort.MaxValue ? throw Refusal.BadInput("--port must be from 1 to 65535.")
        : new HostTarget(name, name, port, logon.ReadTransport(parsed), logon.ReadCredential(parsed));

    private static async Task<DiagnosisReport> ExamineStoredAsync(string name, ServiceArguments arguments, bool write, CancellationToken cancellationToken)
    {
        if (!Directory.Exists(arguments.DataFolder))
        {
            throw Refusal.BadInput($"There is no data folder {arguments.DataFolder}.");
        }

        await using var install = new LocalInstall(arguments);
        await install.Service.OpenAsync(cancellationToken);
        return await install.Get<ConnectionTests>().RunAsync(Actor.CommandLine, name, write, cancellationToken);
    }

    private static async Task<DiagnosisReport> ExamineAsync(HostTarget target, ServiceArguments arguments, bool write, CancellationToken cancellationToken)
    {
        using var settings = new ConfigurationManager();
        settings.AddSettingSources(arguments);
        ConnectionTests.EnsureAllowed(write, settings.Read<WriteSettings>(WriteSettings.Section));
        var options = settings.Read<ConnectionOptions>("Connection");
        var connector = new HostConnector(options, TimeProvider.System);
        return await new HostDoctor(target.Name, target.Address, ConnectAsync).ExamineAsync(write, cancellationToken);

        async Task<IHostSession> ConnectAsync(CancellationToken token)
        {
            if (target.Credential is not null || OperatingSystem.IsWindows())
            {
                return await connector.ConnectAsync(target, ILogonGate.Open, token);
            }

            await HostDoctor.ProbeAsync(target, options, TimeProvider.System, token);
            throw new HostException(HostErrorKind.NoCredential, "There is no account to log on with.", "Name one with --user, or use a stored credential with --data.")
            {
                Step = ConnectionStep.Logon,
            };
        }
    }

    // Details can quote the host, whose control characters must not reach the terminal.
    private static string Table(DiagnosisReport report) => string.Join(
        Environment.NewLine,
        report.Steps.Select(step => $"{step.State.ToKebab(),-8} {step.Title,-14} {PathText.Visible(step.Detail)}"
            + (step.Remedy is null ? "" : $"{Environment.NewLine}{"",-8} {"Remedy",-14} {PathText.Visible(step.Remedy)}")));
}
