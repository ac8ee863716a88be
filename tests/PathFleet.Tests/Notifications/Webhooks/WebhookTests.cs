using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Harness;
using PathFleet.Notifications.Webhooks;
using PathFleet.Platform.Jobs;
using PathFleet.Storage;
using PathFleet.Storage.Access;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Tests.Notifications.Webhooks;

public sealed class WebhookTests
{
    [Fact]
    public async Task A_chosen_event_arrives_signed_and_the_secret_and_address_are_shown_nowhere()
    {
        await using var receiver = new Receiver();
        await using var service = await TestService.StartAsync(null, ("PathFleet:Web:PublicUrl", "https://fleet.lab.test"));
        var api = await service.ClientAsync();
        var secret = (string)(await api.PostAsync("webhooks", new { name = "ops", url = receiver.Url, events = new List<string> { "change-halted" } }))["secret"]!;

        await RaiseAsync(service, WebhookEvent.DriftAlarm);
        await RaiseAsync(service, WebhookEvent.ChangeHalted);
        var message = await receiver.WaitForAsync(1);

        Assert.True(message.IsSignedWith(secret));
        Assert.Equal(
            ["change-halted", message.Headers["webhook-id"], "Größe ‹!all› ＠all [a] (b) ", "https://fleet.lab.test/changes/7", "7"],
            new[] { message.Json["type"], message.Json["id"], message.Json["text"], message.Json["url"], message.Json["data"]!["id"] }.Select(value => $"{value}"));
        var stored = await service.UseAsync((FleetDbContext db) => db.Webhooks.SingleAsync());
        string[] seen = [stored.Url, stored.Secret, stored.Origin, $"{await api.GetAsync("webhooks")}", $"{await api.GetAsync("activity")}", service.ReadLog()];
        Assert.DoesNotContain(seen, text => text.Contains("private-path", StringComparison.Ordinal) || text.Contains("whsec_", StringComparison.Ordinal));

        var replaced = (string)(await api.PostAsync("webhooks/ops/secret"))["secret"]!;
        (await api.SendAsync(HttpMethod.Patch, "webhooks/ops", """{"enabled": false}""")).Success();
        await RaiseAsync(service, WebhookEvent.ChangeHalted);
        await api.PostAsync("webhooks/ops/test");
        var test = await receiver.WaitForAsync(2);
        Assert.Equal(("test", true, false), ((string?)test.Json["type"], test.IsSignedWith(replaced), test.IsSignedWith(secret)));
        Assert.Equal(2, (int)(await api.GetAsync("webhooks/ops/deliveries"))["total"]!);
    }

    [Fact]
    public async Task A_failing_delivery_is_retried_ever_later_then_given_up_and_can_be_sent_again()
    {
        await using var receiver = new Receiver { Status = 307 };
        var clock = new ShiftedClock();
        await using var service = await TestService.StartAsync(services => services.AddScoped(provider => ActivatorUtilities.CreateInstance<WebhookCourier>(provider, clock)));
        var api = await service.ClientAsync();
        await api.PostAsync("webhooks", new { name = "ops", url = receiver.Url });
        await RaiseAsync(service, WebhookEvent.DriftAlarm);

        var pauses = new List<double>();
        var delivery = await AttemptedAsync(api, 1);
        while (delivery["nextAttemptAt"] is { } next)
        {
            pauses.Add((next.Deserialize<DateTimeOffset>() - delivery["lastAttemptAt"].Deserialize<DateTimeOffset>()).TotalSeconds);
            clock.Shift += TimeSpan.FromSeconds(pauses[^1]);
            await service.Services.GetRequiredService<Workers>().WakeAsync<WebhookCourier>();
            delivery = await AttemptedAsync(api, pauses.Count + 1);
        }

        Assert.Equal(("failed", 9, 9), ((string?)delivery["state"], (int)delivery["attempts"]!, receiver.Messages.Count));
        Assert.Equal(pauses.Order().Distinct(), pauses);
        Assert.Single(receiver.Messages.DistinctBy(message => message.Headers["webhook-id"]));

        receiver.Status = 200;
        await api.PostAsync($"webhooks/ops/deliveries/{delivery["id"]}/retry");
        Assert.Equal("delivered", (string?)(await AttemptedAsync(api, 10))["state"]);

        clock.Shift += TimeSpan.FromDays(31);
        await service.UseAsync(async (IServiceProvider provider) =>
        {
            await ActivatorUtilities.CreateInstance<DeliveryPruner>(provider, clock).WorkAsync(default);
            return true;
        });
        Assert.Equal(0, (int)(await api.GetAsync("webhooks/ops/deliveries"))["total"]!);
    }

    [Fact]
    [Trait("Runs", "once")]
    public async Task Two_nodes_send_each_message_once()
    {
        await using var receiver = new Receiver();
        using var install = TestInstall.OnPostgres();
        using var otherInstall = install.AnotherNode();
        await using var one = await TestService.StartAsync(install);
        var api = await one.ClientAsync();
        await api.PostAsync("webhooks", new { name = "ops", url = receiver.Url });
        await using var other = await TestService.StartAsync(otherInstall);

        await RaiseAsync(one, WebhookEvent.DriftAlarm, count: 30);
        await other.Services.GetRequiredService<Workers>().WakeAsync<WebhookCourier>();
        await Wait.UntilAsync(() => api.GetAsync("webhooks/ops"), webhook => (int)webhook["pending"]! == 0);

        Assert.Equal((30, 30), (receiver.Messages.Count, receiver.Messages.DistinctBy(message => message.Headers["webhook-id"]).Count()));
    }

    [Fact]
    public async Task Only_an_admin_sets_one_up_and_only_with_a_web_address_and_real_events()
    {
        await using var receiver = new Receiver();
        await using var service = await TestService.StartAsync();
        var (admin, approver) = (await service.ClientAsync(), await service.ClientAsync(Role.Approver));
        var url = receiver.Url;
        object[] bad =
        [
            new { name = "a", url = "/hooks" },
            new { name = "a", url = url.Replace("http:", "ftp:", StringComparison.Ordinal) },
            new { name = "a", url = url.Replace("//", "//user:secret@", StringComparison.Ordinal) },
            new { name = "a", url, events = Array.Empty<string>() },
            new { name = "a", url, events = new List<string> { "test" } },
        ];

        foreach (var body in bad)
        {
            Assert.Equal(HttpStatusCode.BadRequest, (await admin.SendAsync(HttpMethod.Post, "webhooks", body)).Status);
        }

        await admin.PostAsync("webhooks", new { name = "a", url });
        Assert.Equal(HttpStatusCode.Conflict, (await admin.SendAsync(HttpMethod.Post, "webhooks", new { name = "A", url })).Status);
        Assert.Equal(HttpStatusCode.Forbidden, (await approver.SendAsync(HttpMethod.Get, "webhooks")).Status);
        await admin.PostAsync("webhooks/a/test");
        Assert.Equal(HttpStatusCode.NoContent, (await admin.SendAsync(HttpMethod.Delete, "webhooks/a")).Status);
    }

    private static async Task<JsonNode> AttemptedAsync(ApiClient api, int attempts) =>
        await Wait.UntilAsync(async () => (await api.GetAsync("webhooks/ops/deliveries"))["items"]![0]!, delivery => (int)delivery["attempts"]! >= attempts);

    private static Task<bool> RaiseAsync(TestService service, WebhookEvent kind, int count = 1) => service.UseAsync(async (IServiceProvider provider) =>
    {
        for (var number = 0; number < count; number++)
        {
            await provider.GetRequiredService<WebhookOutbox>().EnqueueAsync(kind, new { Id = 7 }, "Größe <!all> @all [a](b)\n", "/changes/7", default);
        }

        await provider.GetRequiredService<FleetDbContext>().SaveChangesAsync();
        await provider.GetRequiredService<Workers>().WakeAsync<WebhookCourier>();
        return true;
    });
}
