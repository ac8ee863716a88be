using System.CommandLine;
using PathFleet.Cli.Check;
using PathFleet.Cli.Doctor;
using PathFleet.Cli.Shared;

namespace PathFleet.Cli;

internal static class Commands
{
    public static async Task<int> RunAsync(string[] args)
    {
        var root = new RootCommand("Audits and repairs the machine PATH of a fleet of Windows hosts. With no command, runs the service.")
        {
            ServeCommand.Create(),
            DemoCommand.Create(),
            CheckCommand.Create(),
            DoctorCommand.Create(),
            TokenCommand.Create(),
            RecoverCommand.Create(),
            InstallCommands.Migrate(),
            InstallCommands.Backup(),
            InstallCommands.Restore(),
            InstallCommands.CopyToPostgres(),
        };
        ServeCommand.Configure(root);

        // No response files: a value such as a PATH may start with @.
        var parsed = root.Parse([.. args.SelectMany(ServiceOptions.ExpandSetting)], new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            return Fail($"{string.Join(" ", parsed.Errors.Select(error => error.Message))} See --help.");
        }

        try
        {
            // The service handles signals itself, and takes the time to finish the hosts in hand.
            return await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (Exception exception) when (FailureLine.Describe(exception) is { } line)
        {
            return Fail(line);
        }
    }

    private static int Fail(string line)
    {
        Console.Error.WriteLine($"pathfleet: {line.ReplaceLineEndings(" ")}");
        return ExitCodes.CouldNotRun;
    }
}
