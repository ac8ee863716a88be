using System.CommandLine;
using PathFleet.Cli.Shared;
using PathFleet.Operations;
using PathFleet.Platform.Files;
using PathFleet.Platform.Startup;

namespace PathFleet.Cli;

/// <summary>The commands that work on a whole install.</summary>
internal static class InstallCommands
{
    private const string PostgresVariable = "PATHFLEET_POSTGRES";

    public static Command Migrate()
    {
        var command = new Command("migrate", "Creates or upgrades the database and stops; the service does the same as it starts");
        var options = new ServiceOptions(command, listens: false);
        command.SetAction(async (parsed, cancellationToken) =>
        {
            await using var install = new LocalInstall(options.Read(parsed));
            await install.Service.OpenAsync(cancellationToken);
            Console.WriteLine($"The database is ready for PathFleet {Product.Version}.");
        });
        return command;
    }

    public static Command Backup() => WithFile(
        new Command("backup", "Writes the database and key ring to a zip file; works while the service runs"),
        "The file to create",
        async (install, file, cancellationToken) =>
        {
            await install.Get<InstallBackup>().WriteAsync(file, cancellationToken);
            Console.WriteLine($"Wrote {file}. It holds the keys to the host passwords: guard it like them.");
        });

    public static Command Restore() => WithFile(
        new Command("restore", "Fills a new data folder or database from a backup"),
        "A file written by pathfleet backup",
        async (install, file, cancellationToken) =>
        {
            var report = await install.Get<InstallRestore>().RestoreAsync(file, cancellationToken);
            Console.WriteLine($"Restored {file}. Scan the fleet before changing anything: hosts may have moved on since.");
            foreach (var warning in OpenFolderWarning.For(install.Get<DataFolder>()))
            {
                Console.Error.WriteLine($"Warning: {warning}");
            }

            Print(report);
        });

    public static Command MarkRestored()
    {
        var command = new Command("mark-restored", "Run before starting on a database that was put back by other means; does what restore does after filling it");
        var options = new ServiceOptions(command, listens: false);
        command.SetAction(async (parsed, cancellationToken) =>
        {
            await using var install = new LocalInstall(options.Read(parsed));
            Print(await install.Get<InstallRestore>().MarkRestoredAsync(cancellationToken));
        });
        return command;
    }

    public static Command CopyToPostgres()
    {
        var target = new Option<string>("--to")
        {
            Description = $"The connection string of a new or empty database. Default: the variable {PostgresVariable}",
            HelpName = "CONNECTION",
        };
        var command = new Command("copy-to-postgres", "Copies a stopped SQLite install, key ring included, into PostgreSQL") { target };
        var options = new ServiceOptions(command, listens: false);
        command.SetAction(async (parsed, cancellationToken) =>
        {
            var connection = parsed.GetValue(target) ?? Environment.GetEnvironmentVariable(PostgresVariable)
                ?? throw new StartupException($"Name the database with --to or {PostgresVariable}.");
            await using var install = new LocalInstall(options.Read(parsed));
            var rows = await install.Get<PostgresMove>().CopyAsync(connection, cancellationToken);
            Console.WriteLine($"Copied {rows} rows. Set PathFleet:Database:Provider to postgres, with that connection string, and start the service.");
        });
        return command;
    }

    private static void Print(RestoreReport report) => Console.WriteLine(string.Join(Environment.NewLine, report.Lines()));

    private static Command WithFile(Command command, string description, Func<LocalInstall, string, CancellationToken, Task> run)
    {
        var file = new Argument<string>("FILE") { Description = description };
        command.Arguments.Add(file);
        var options = new ServiceOptions(command, listens: false);
        command.SetAction(async (parsed, cancellationToken) =>
        {
            await using var install = new LocalInstall(options.Read(parsed));
            await run(install, Path.GetFullPath(parsed.GetRequiredValue(file)), cancellationToken);
        });
        return command;
    }
}
