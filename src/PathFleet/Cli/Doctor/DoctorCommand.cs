using System.CommandLine;
using PathFleet.Cli.Shared;
using PathFleet.Core.HostLists;
using PathFleet.Inventory.Diagnosis;
using PathFleet.Platform.Api;
using PathFleet.Platform.Configuration;
using PathFleet.Remote;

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
        var write = new Option<bool>("--write")
        {
            Description = "Also write, read back and remove scratch values under the backup key; with --deep, a scratch folder too",
        };
        var deep = new Option<bool>("--deep") { Description = "Also read the host in both SMB modes and over CIM, and compare" };
        var otherPort = new Option<int?>("--other-port") { Description = "With --deep, the port of the other transport", HelpName = "N" };
        var report = new Option<string>("--report") { Description = "With --deep, save the report that has no names", HelpName = "FILE" };
        var format = new Option<string>("--format") { Description = "Default: table", HelpName = "table|json" };
        var command = new Command("doctor", "Tests each step of reaching a host, and names the remedy for one that fails")
        {
            host, port, write, deep, otherPort, report, format,
        };
        var logon = new LogonOptions(command);
        var service = new ServiceOptions(command, listens: false);
        command.SetAction(async (parsed, cancellationToken) =>
        {
            var asJson = EnumNames.ParseOptional<Format>(parsed.GetValue(format), "format") == Format.Json;
            var run = new DoctorRun(
                parsed.GetValue(write), parsed.GetValue(deep), ReadPort(parsed, otherPort), parsed.GetValue(report), asJson);
            if (!run.Deep && (run.OtherPort is not null || run.ReportFile is not null))
            {
                throw Refusal.BadInput("--other-port and --report need --deep.");
            }

            var name = parsed.GetRequiredValue(host);
            var arguments = service.Read(parsed);
            if (arguments.DataFolder is not null && (logon.AnyGiven(parsed) || parsed.GetValue(port) is not null))
            {
                throw Refusal.BadInput("With --data, the host's stored port, transport and credential are used. Leave out either --data or those flags.");
            }

            var passed = arguments.DataFolder is not null
                ? await ExamineStoredAsync(run, name, arguments, cancellationToken)
                : await ExamineAsync(run, Target(name, ReadPort(parsed, port), logon, parsed), arguments, cancellationToken);
            return passed ? 0 : StepFailed;
        });
        return command;
    }

    private static int? ReadPort(ParseResult parsed, Option<int?> option)
    {
        var port = parsed.GetValue(option);
        return port is < 1 or > ushort.MaxValue ? throw Refusal.BadInput($"{option.Name} must be from 1 to 65535.") : port;
    }

    private static HostTarget Target(string text, int? port, LogonOptions logon, ParseResult parsed) =>
        HostName.TryNormalise(text, out var name, out var problem)
            ? new HostTarget(name, name, port, logon.ReadTransport(parsed), logon.ReadCredential(parsed))
            : throw Refusal.BadInput($"The name {problem}.");

    private static async Task<bool> ExamineStoredAsync(
        DoctorRun run, string name, ServiceArguments arguments, CancellationToken cancellationToken)
    {
        if (!Directory.Exists(arguments.DataFolder))
        {
            throw Refusal.BadInput($"There is no data folder {arguments.DataFolder}.");
        }

        await using var install = new LocalInstall(arguments);
        await install.Service.OpenAsync(cancellationToken);
        return await run.ExamineAsync(install.Get<ConnectionTests>(), name, cancellationToken);
    }

    private static async Task<bool> ExamineAsync(
        DoctorRun run, HostTarget target, ServiceArguments arguments, CancellationToken cancellationToken)
    {
        ConnectionTests.EnsureAllowed(run.Write, Settings.Read<WriteSettings>(WriteSettings.Section, arguments));
        var dial = new DirectDial(Settings.Read<ConnectionOptions>("Connection", arguments));
        return await run.ExamineAsync(dial, target, cancellationToken);
    }
}
