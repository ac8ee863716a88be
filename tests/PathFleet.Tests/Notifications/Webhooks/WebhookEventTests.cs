using Microsoft.Extensions.DependencyInjection;
using PathFleet.Harness;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage.Access;

namespace PathFleet.Tests.Notifications.Webhooks;

[Trait("Runs", "once")]
public sealed class WebhookEventTests
{
    [Fact]
    public async Task A_change_and_a_wiped_PATH_send_each_event_when_it_happens()
    {
        var fleet = new SimulatedFleet(new SimulatedHost("web01"), new SimulatedHost("web02"));
        await using var receiver = new Receiver();
        await using var service = await TestService.StartAsync(services => services.AddSingleton<IHostConnector>(fleet));
        var (api, approver) = (await service.ClientAsync(), await service.ClientAsync(Role.Approver));
        await api.PostAsync("webhooks", new { name = "ops", url = receiver.Url });
        await api.PostAsync("hosts/import", "web01\nweb02");

        var drafted = await api.PostAsync("changes", """
            {"title": "Agent", "all": true, "fixes": [{"kind": "add", "entry": "C:\\Agent"}], "rollout": {"waves": ["1", "100%"], "pauseSeconds": 3600}}
            """);
        var change = $"changes/{drafted["id"]}";
        await approver.PostAsync($"{change}/approve", new { digest = (string?)(await receiver.WaitForAsync(1)).Json["data"]!["digest"] });
        await api.PostAsync($"{change}/apply");
        await Wait.UntilAsync(() => api.GetAsync(change), reply => (int?)reply["counts"]!["applied"] == 1);
        await api.PostAsync($"{change}/halt");
        await api.PostAsync($"{change}/rollback");
        await api.WaitForStateAsync(change, "rolled-back");
        await api.ScanAllAsync();
        fleet["web02"].SetPath(@"C:\Tool");
        await api.ScanAllAsync();
        var alarm = await receiver.WaitForAsync(4);
        await receiver.WaitForAsync(5);

        Assert.Equal(
            ["change-awaiting-approval", "change-halted", "change-finished", "drift-alarm", "new-errors"],
            receiver.Messages.Select(message => $"{message.Json["type"]}"));
        Assert.Equal(("web02", "wipe"), ($"{alarm.Json["data"]!["host"]}", $"{alarm.Json["data"]!["kind"]}"));
    }
}
