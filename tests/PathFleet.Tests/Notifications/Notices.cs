using Microsoft.Extensions.DependencyInjection;
using PathFleet.Harness;
using PathFleet.Notifications;
using PathFleet.Notifications.Mail;
using PathFleet.Notifications.Webhooks;
using PathFleet.Platform.Jobs;
using PathFleet.Storage;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Tests.Notifications;

internal static class Notices
{
    public static Notice Of(WebhookEvent kind, string text) => new(kind, new { Id = 7 }, text, "/changes/7");

    /// <summary>Stores them in one transaction, as a feature would.</summary>
    public static async Task RaiseAsync(this TestService service, params IEnumerable<Notice> notices)
    {
        await using var scope = service.Services.CreateAsyncScope();
        foreach (var notice in notices)
        {
            await scope.ServiceProvider.GetRequiredService<WebhookOutbox>().EnqueueAsync(notice, CancellationToken.None);
        }

        await scope.ServiceProvider.GetRequiredService<FleetDbContext>().SaveChangesAsync();
        var workers = service.Services.GetRequiredService<Workers>();
        await workers.WakeAsync<WebhookCourier>();
        await workers.WakeAsync<MailCourier>();
    }
}
