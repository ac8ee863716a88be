using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Harness;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage.Access;

namespace PathFleet.Tests.Audit.Reports;

/// <summary>A service that has scanned some simulated hosts. Each is tagged with the part of its name before the hyphen.</summary>
public abstract class ScannedFleet : IAsyncLifetime
{
    internal SimulatedFleet Hosts { get; } = new();

    internal ShiftedClock Clock { get; } = new();

    internal TestService Service { get; private set; } = null!;

    internal ApiClient Api { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        Build(Hosts);
        Service = await TestService.StartAsync(services => services.AddSingleton<IHostConnector>(Hosts).AddSingleton<TimeProvider>(Clock));
        Api = await Service.ClientAsync();
        await Api.PostAsync("hosts", new { hosts = Hosts.Hosts.Select(host => new { name = host.Name, tags = host.Name.Split('-')[..1] }) });
        await ScanAsync();
        await AfterFirstScanAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await Service.DisposeAsync();
        GC.SuppressFinalize(this);
    }

    internal Task ScanAsync() => Api.ScanAllAsync();

    /// <summary>The items of a list, each as the named fields joined by a bar.</summary>
    internal async Task<string[]> ListAsync(string path, params string[] fields) => Lines((await Api.GetAsync(path))["items"], fields);

    internal static string[] Lines(JsonNode? items, params string[] fields) =>
        [.. items!.AsArray().Select(item => string.Join('|', fields.Select(field => item![field] is JsonArray list ? string.Join(',', list) : $"{item[field]}")))];

    /// <summary>Findings follow a policy in the background.</summary>
    internal Task ExpectAsync(string path, string[] fields, params string[] lines) =>
        Wait.UntilAsync(async () => string.Join('\n', await ListAsync(path, fields)), found => found == string.Join('\n', lines));

    internal async Task<FormClient> SignInAsync(Role role = Role.Admin)
    {
        var browser = new FormClient(Service.Address);
        await browser.GetAsync((await Service.SignInLinkAsync(role)).PathAndQuery);
        return browser;
    }

    /// <summary>Presses a button that drafts a change, and gives the hosts of its dry run.</summary>
    internal async Task<JsonArray> DraftAsync(string button)
    {
        using var browser = await SignInAsync(Role.Operator);
        var change = (await browser.SubmitAsync($"{button}&handler=Draft")).Address.AbsolutePath.TrimStart('/');
        Assert.StartsWith("changes/", change, StringComparison.Ordinal);
        await Api.WaitForStateAsync(change, "planned");
        return (await Api.GetAsync($"{change}/hosts"))["items"]!.AsArray();
    }

    internal abstract void Build(SimulatedFleet fleet);

    internal virtual Task AfterFirstScanAsync() => Task.CompletedTask;
}
