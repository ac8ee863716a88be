using System.CommandLine;
using PathFleet.Access.Accounts;
using PathFleet.Cli.Shared;
using PathFleet.Demo;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Database;
using PathFleet.Platform.Files;
using PathFleet.Storage.Access;

namespace PathFleet.Cli;

internal static class DemoCommand
{
    public static Command Create()
    {
        var hosts = new Option<int?>("--hosts") { Description = $"How many hosts to simulate. Default: as last time, or {DemoPlan.DefaultHosts}", HelpName = "N" };
        var seed = new Option<int?>("--seed") { Description = $"The same seed gives the same fleet. Default: {DemoPlan.DefaultSeed}", HelpName = "S" };
        var command = new Command("demo", "Runs the service on simulated hosts, in a data folder of its own") { hosts, seed };
        var options = new ServiceOptions(command, listens: true);
        command.SetAction((parsed, cancellationToken) =>
        {
            var arguments = InOwnFolder(options.Read(parsed), parsed.GetValue(seed));
            var plan = new DemoFolder(new DataFolder(arguments.DataFolder!)).Claim(parsed.GetValue(hosts), parsed.GetValue(seed));
            return ServeCommand.RunAsync(arguments, services => services.AddDemo(plan), GreetAsync, cancellationToken);
        });
        return command;
    }

    // Unless a folder is named, the settings that locate a real install on this machine must not reach the demo.
    private static ServiceArguments InOwnFolder(ServiceArguments arguments, int? seed) => arguments.DataFolder is not null ? arguments : arguments with
    {
        DataFolder = $"{DataFolder.Default}-demo{(seed is null or DemoPlan.DefaultSeed ? "" : $"-{seed}")}",
        Settings = new Dictionary<string, string?>(arguments.Settings, StringComparer.OrdinalIgnoreCase)
        {
            [$"{Settings.Root}:{DatabaseSettings.Section}:Provider"] = "sqlite",
            [$"{Settings.Root}:{DatabaseSettings.Section}:ConnectionString"] = "",
        },
    };

    private static async Task GreetAsync(IServiceProvider services, string address, CancellationToken cancellationToken)
    {
        var links = services.GetRequiredService<AccessLinks>();
        var admin = await links.ForDemoAsync("demo-admin", Role.Admin, cancellationToken);
        var approver = await links.ForDemoAsync("demo-approver", Role.Approver, cancellationToken);
        Console.WriteLine($"""
            This is a demo on {services.GetRequiredService<DemoPlan>().Hosts} simulated hosts. No real computer is read or changed.
            Its data is in {services.GetRequiredService<DataFolder>().Root}; delete that folder to start afresh.
            Sign in as demo-admin: {address}{admin}
            To approve your changes, sign in as demo-approver in a private window: {address}{approver}
            """);
    }
}
