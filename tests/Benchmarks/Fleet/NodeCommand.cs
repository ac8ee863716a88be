using System.CommandLine;
using System.Net;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Access.Accounts;
using PathFleet.Cli;
using PathFleet.Inventory.Credentials;
using PathFleet.Platform.Configuration;
using PathFleet.Remote;
using PathFleet.Storage.Access;

namespace PathFleet.Benchmarks.Fleet;

/// <summary>The real service on a <see cref="LivedInFleet"/>. The benchmarks start it in a process of its own, so that its memory and CPU can be told apart.</summary>
internal static class NodeCommand
{
    public const string Name = "node";

    public static Command Create()
    {
        var data = new Argument<string>("data");
        var latency = new Argument<int>("milliseconds");
        var command = new Command(Name) { data, latency };
        command.Hidden = true;
        command.SetAction((arguments, cancellationToken) =>
        {
            var folder = arguments.GetRequiredValue(data);
            var fleet = new LivedInFleet(day: () => 0).Connector(folder, TimeSpan.FromMilliseconds(arguments.GetValue(latency)));
            var service = new ServiceArguments { Urls = "http://127.0.0.1:0", DataFolder = folder };
            return ServeCommand.RunAsync(service, services => services.UseFleet(fleet), GreetAsync, cancellationToken);
        });
        return command;
    }

    public static IServiceCollection UseFleet(this IServiceCollection services, IHostConnector fleet) =>
        services.AddSingleton(fleet).AddSingleton<INameResolver, NoNames>();

    private static async Task GreetAsync(IServiceProvider services, string address, CancellationToken cancellationToken)
    {
        var token = await services.GetRequiredService<Tokens>().CreateLocallyAsync("benchmark", Role.Admin, $"{Guid.NewGuid():N}", null, cancellationToken);
        var link = await services.GetRequiredService<AccessLinks>().ForDemoAsync("visitor", Role.Admin, cancellationToken);
        Console.WriteLine($"Token {token} and link {link}");
    }

    private sealed class NoNames : INameResolver
    {
        public Task<IPAddress[]> ResolveAsync(string name, CancellationToken cancellationToken) => Task.FromResult<IPAddress[]>([]);
    }
}
