using PathFleet.Access.Roles;
using PathFleet.Platform.Api;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Jobs;
using PathFleet.Storage.Access;

namespace PathFleet.Notifications.Mail;

internal static class MailFeature
{
    public static void AddMail(this IServiceCollection services)
    {
        services.AddSettings<MailSettings>(MailSettings.Section);
        services.AddSingleton<MailComposer>();
        services.AddScoped<MailOutbox>();
        services.AddScoped<MailChoices>();
        services.AddScoped<MailDeliveries>();
        services.AddWorker<MailCourier>(TimeSpan.FromSeconds(2));
    }

    public static void MapMail(this RouteGroupBuilder api)
    {
        var routes = api.MapGroup("/mail").WithTags("Mail").NeedsRole(Role.Admin);

        routes.MapGet("/users", ([AsParameters] Paging paging, MailChoices choices, CancellationToken cancellationToken) =>
                choices.ListAsync(paging, cancellationToken))
            .WithSummary("List each user's mail address and chosen events");

        routes.MapPatch(
                "/users/{name}",
                (string name, MailChoiceUpdate update, Actor actor, MailChoices choices, CancellationToken cancellationToken) =>
                    choices.UpdateAsync(actor, name, update, cancellationToken))
            .WithSummary("Set a user's mail address or events");

        routes.MapPost("/users/{name}/test", async (string name, Actor actor, MailDeliveries deliveries, CancellationToken cancellationToken) =>
                TypedResults.Accepted((string?)null, await deliveries.SendTestAsync(actor, name, cancellationToken)))
            .WithSummary("Send a user a test mail");

        routes.MapGet("/deliveries", ([AsParameters] Paging paging, MailDeliveries deliveries, CancellationToken cancellationToken) =>
                deliveries.ListAsync(paging, cancellationToken))
            .WithSummary("List what has been mailed or is waiting, newest first");
    }
}
