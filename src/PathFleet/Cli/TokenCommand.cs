using System.CommandLine;
using PathFleet.Access.Accounts;
using PathFleet.Cli.Shared;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Cli;

internal static class TokenCommand
{
    public static Command Create()
    {
        var user = new Option<string>("--user") { Description = "Whose token it is; created if new", HelpName = "NAME", Required = true };
        var role = new Option<string>("--role")
        {
            Description = "viewer, operator, approver or admin; a user with a lower role is raised to it",
            HelpName = "ROLE",
            Required = true,
        };
        var name = new Option<string>("--name") { Description = "What the token is for", DefaultValueFactory = _ => "command line" };
        var days = new Option<int?>("--expires-in-days") { Description = "Without this it never expires", HelpName = "DAYS" };
        var create = new Command("create", "Prints a new API token; works while the service runs") { user, role, name, days };
        var options = new ServiceOptions(create, listens: false);
        create.SetAction(async (parsed, cancellationToken) =>
        {
            var granted = EnumNames.Parse<Role>(parsed.GetRequiredValue(role), "role");
            await using var install = new LocalInstall(options.Read(parsed));
            await install.Service.OpenAsync(cancellationToken);
            Console.WriteLine(await install.Get<Tokens>().CreateLocallyAsync(
                parsed.GetRequiredValue(user), granted, parsed.GetRequiredValue(name), parsed.GetValue(days), cancellationToken));
        });
        return new Command("token", "Manages API tokens") { create };
    }
}
