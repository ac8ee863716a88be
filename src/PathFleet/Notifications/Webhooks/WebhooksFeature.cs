using PathFleet.Access.Roles;
using PathFleet.Notifications.Mail;
using PathFleet.Platform.Api;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Jobs;
using PathFleet.Storage.Access;

namespace PathFleet.Notifications.Webhooks;

internal static class WebhooksFeature
{
    public static void AddWebhooks(this IServiceCollection services)
    {
        services.AddSettings<WebhookSettings>(WebhookSettings.Section);
        services.AddSingleton<IWebhookNetwork, SystemNetwork>();
        services.AddSingleton<AddressGuard>();
        services.AddSingleton<WebhookSender>();
        services.AddScoped<WebhookOutbox>();
        services.AddScoped<WebhookStore>();
        services.AddScoped<Deliveries>();
        services.AddWorker<WebhookCourier>(TimeSpan.FromSeconds(2));
        services.AddWorker<DeliveryPruner>(TimeSpan.FromHours(6));
        services.AddMail();
    }

    public static void MapWebhooks(this RouteGroupBuilder api)
    {
        api.MapMail();
        var routes = api.MapGroup("/webhooks").WithTags("Webhooks").NeedsRole(Role.Admin);

        routes.MapGet("", ([AsParameters] Paging paging, WebhookStore store, CancellationToken cancellationToken) => store.ListAsync(paging, cancellationToken))
            .WithSummary("List webhooks");

        routes.MapGet("/{name}", (string name, WebhookStore store, CancellationToken cancellationToken) => store.GetAsync(name, cancellationToken))
            .WithSummary("One webhook, without its secret");

        routes.MapPost("", async (NewWebhook request, Actor actor, WebhookStore store, CancellationToken cancellationToken) =>
                TypedResults.Created((string?)null, await store.CreateAsync(actor, request, cancellationToken)))
            .WithSummary("Add a webhook; the reply shows its signing secret once");

        routes.MapPatch("/{name}", (string name, WebhookUpdate update, Actor actor, WebhookStore store, CancellationToken cancellationToken) =>
                store.UpdateAsync(actor, name, update, cancellationToken))
            .WithSummary("Change a webhook's address, format or events, or pause it");

        routes.MapPost("/{name}/secret", (string name, Actor actor, WebhookStore store, CancellationToken cancellationToken) =>
                store.RotateSecretAsync(actor, name, cancellationToken))
            .WithSummary("Replace the signing secret");

        routes.MapDelete("/{name}", async (string name, Actor actor, WebhookStore store, CancellationToken cancellationToken) =>
            {
                await store.DeleteAsync(actor, name, cancellationToken);
                return TypedResults.NoContent();
            })
            .WithSummary("Delete a webhook and its deliveries");

        routes.MapPost("/{name}/test", async (string name, Actor actor, Deliveries deliveries, CancellationToken cancellationToken) =>
                TypedResults.Accepted((string?)null, await deliveries.SendTestAsync(actor, name, cancellationToken)))
            .WithSummary("Send a test message");

        routes.MapGet("/{name}/deliveries", (string name, [AsParameters] Paging paging, Deliveries deliveries, CancellationToken cancellationToken) =>
                deliveries.ListAsync(name, paging, cancellationToken))
            .WithSummary("List a webhook's deliveries, newest first");

        routes.MapPost("/{name}/deliveries/{id:guid}/retry", async (string name, Guid id, Actor actor, Deliveries deliveries, CancellationToken cancellationToken) =>
                TypedResults.Accepted((string?)null, await deliveries.RetryAsync(actor, name, id, cancellationToken)))
            .WithSummary("Send a message again now");
    }
}
