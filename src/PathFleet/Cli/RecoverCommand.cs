using System.CommandLine;
using PathFleet.Access.Accounts;
using PathFleet.Cli.Shared;

namespace PathFleet.Cli;

internal static class RecoverCommand
{
    public static Command Create()
    {
        var user = new Option<string>("--user") { Description = "Created if new, enabled, and made an admin", HelpName = "NAME", Required = true };
        var command = new Command("recover", "Prints a one-time link with which a locked-out admin sets a new password") { user };
        var options = new ServiceOptions(command, listens: true);
        command.SetAction(async (parsed, cancellationToken) =>
        {
            var name = parsed.GetRequiredValue(user);
            await using var install = new LocalInstall(options.Read(parsed));
            await install.Service.OpenAsync(cancellationToken);
            var link = await install.Get<AccessLinks>().ForRecoveryAsync(name, cancellationToken);
            Console.WriteLine(install.Service.LinkBase + link);
        });
        return command;
    }
}
