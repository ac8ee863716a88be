using Microsoft.Extensions.DependencyInjection;
using PathFleet.Browser.Tests;
using PathFleet.Harness;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage.Access;

[assembly: AssemblyFixture(typeof(SimulatedInstall))]

namespace PathFleet.Browser.Tests;

/// <summary>One service that the journeys share. Each adds simulated hosts of its own, under its own tag.</summary>
public sealed class SimulatedInstall : IAsyncLifetime
{
    private readonly SimulatedFleet _fleet = new();

    internal TestService Service { get; private set; } = null!;

    internal ApiClient Admin { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        Service = await TestService.StartAsync(services => services.AddSingleton<IHostConnector>(_fleet));
        Admin = await Service.ClientAsync(Role.Admin, "setup");
        await Admin.PostAsync("credentials", new { name = "lab", username = "lab", password = "simulated", scope = (string[])["*"] });
    }

    public ValueTask DisposeAsync() => Service.DisposeAsync();

    /// <summary>Adds hosts named TAG-01 and so on, and scans them.</summary>
    internal async Task<SimulatedHost[]> AddAsync(string tag, int count, Action<SimulatedHost, int> shape)
    {
        var hosts = Enumerable.Range(1, count).Select(number => _fleet.Add($"{tag}-{number:00}")).ToArray();
        foreach (var (index, host) in hosts.Index())
        {
            shape(host, index);
        }

        await Admin.PostAsync("hosts", new { hosts = hosts.Select(host => new { name = host.Name, tags = (string[])[tag] }) });
        await ScanAsync(tag);
        return hosts;
    }

    internal async Task ScanAsync(string tag) =>
        await Admin.ScanAsync(new { tags = (string[])[tag] });

    /// <summary>Has the change on the visitor's page approved by someone else, and shows the page again.</summary>
    internal async Task ApproveAsync(Visitor author)
    {
        await author.SeesAsync("awaits approval");
        var change = author.Path.TrimStart('/');
        await Admin.PostAsync($"{change}/approve", new { digest = (string?)(await Admin.GetAsync(change))["digest"] });
        await author.GoAsync(author.Path);
    }

    internal async Task ApproveAndApplyAsync(Visitor author)
    {
        await ApproveAsync(author);
        await author.ConfirmAsync("Apply");
        await author.SeesAsync("Applied to");
    }

    /// <summary>The value that the one-host change on the visitor's page would write.</summary>
    internal async Task<string?> PlannedValueAsync(Visitor author)
    {
        await author.SeesAsync("awaits approval");
        return (string?)(await Admin.GetAsync($"{author.Path.TrimStart('/')}/hosts"))["items"]!.AsArray().Single()!["after"]!["raw"];
    }
}
