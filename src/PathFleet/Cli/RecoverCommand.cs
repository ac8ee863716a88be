using System.CommandLine;
using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Accounts;
using PathFleet.Cli.Shared;
using PathFleet.Storage;

namespace PathFleet.Cli;

internal static class RecoverCommand
{
    public static Command Create()
    {
        var user = new Option<string>("--user") { Description = "Created if new, enabled, and made an admin", HelpName = "NAME", Required = true };
        var onlyFirst = new Option<bool>("--only-first") { Description = "Do nothing if there is any user; for install scripts" };
        var command = new Command("recover", "Prints a one-time link with which a locked-out admin sets a new password") { user, onlyFirst };
        var options = new ServiceOptions(command, listens: true);
        command.SetAction(async (parsed, cancellationToken) =>
        {
            var name = parsed.GetRequiredValue(user);
            await using var install = new LocalInstall(options.Read(parsed));
            await install.Service.OpenAsync(cancellationToken);
            if (parsed.GetValue(onlyFirst) && await install.Get<FleetDbContext>().Users.AnyAsync(cancellationToken))
            {
                return;
            }

            var link = await install.Get<AccessLinks>().ForRecoveryAsync(name, cancellationToken);
            Console.WriteLine(install.Service.LinkBase + link);
        });
        return command;
    }
}
