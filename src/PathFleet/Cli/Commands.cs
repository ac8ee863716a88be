using System.CommandLine;
using Microsoft.Extensions.Hosting.WindowsServices;
using PathFleet.Cli.Check;
using PathFleet.Cli.Doctor;
using PathFleet.Cli.Help;
using PathFleet.Cli.Shared;
using PathFleet.Platform.Logs;

namespace PathFleet.Cli;

internal static class Commands
{
    public static RootCommand Create()
    {
        var root = new RootCommand("Audits and repairs the machine PATH of a fleet of Windows hosts. With no command, runs the service.")
        {
            ServeCommand.Create(),
            DemoCommand.Create(),
            CheckCommand.Create(),
            DoctorCommand.Create(),
            TokenCommand.Create(),
            RecoverCommand.Create(),
            ReadyCommand.Create(),
            InstallCommands.Migrate(),
            InstallCommands.Backup(),
            InstallCommands.Restore(),
            InstallCommands.MarkRestored(),
            InstallCommands.CopyToPostgres(),
        };
        ServeCommand.Configure(root);
        HelpWithExamples.AddTo(root);
        return root;
    }

    public static async Task<int> RunAsync(string[] args)
    {
        // No response files: a value such as a PATH may start with @.
        var parsed = Create().Parse([.. args.SelectMany(ServiceOptions.ExpandSetting)], new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (UsageError.IsIn(parsed))
        {
            return Fail(UsageError.Describe(parsed));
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
        if (WindowsServiceHelpers.IsWindowsService())
        {
            FailureLog.ToEventLog(line);
        }

        Console.Error.WriteLine($"pathfleet: {line.ReplaceLineEndings(" ")}");
        return ExitCodes.CouldNotRun;
    }
}
