using Microsoft.AspNetCore.DataProtection;
using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications.Webhooks;

/// <summary>Managing webhooks. An address goes in and only its origin comes out; a secret is shown once.</summary>
internal sealed class WebhookStore(FleetDbContext db, WebhookSender sender, AddressGuard guard, ActivityLog activity, TimeProvider time)
{
    private const int MaxUrlLength = 2048;

    public Task<ListReply<WebhookSummary>> ListAsync(Paging paging, CancellationToken cancellationToken) =>
        paging.ReadAsync(Summaries(db.Webhooks.OrderBy(webhook => webhook.Name)), cancellationToken);

    public async Task<WebhookSummary> GetAsync(string name, CancellationToken cancellationToken) =>
        await Summaries(Named(name)).SingleOrDefaultAsync(cancellationToken) ?? throw Unknown(name);

    public async Task<Webhook> FindAsync(string name, CancellationToken cancellationToken) =>
        await Named(name).SingleOrDefaultAsync(cancellationToken) ?? throw Unknown(name);

    public Task<WebhookSecret> CreateAsync(Actor actor, NewWebhook request, CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            var name = ItemName.Check(request.Name, "webhook");
            await db.LockAsync($"webhook:{name}", cancellationToken);
            var webhook = new Webhook { Name = name, Url = "", Origin = "", Secret = "", Events = [], Enabled = true, CreatedAt = time.GetUtcNow() };
            Apply(webhook, new WebhookUpdate(request.Url, request.Events ?? Events.All, Format: request.Format));
            db.Webhooks.Add(await Named(name).AnyAsync(cancellationToken) ? throw Refusal.Conflict($"There is already a webhook named '{name}'.") : webhook);
            activity.Record(actor, "webhook.created", name, Describe(webhook));
            return GiveSecret(webhook);
        },
        cancellationToken);

    public async Task<WebhookSummary> UpdateAsync(Actor actor, string name, WebhookUpdate update, CancellationToken cancellationToken)
    {
        var webhook = await FindAsync(name, cancellationToken);
        Apply(webhook, update);
        activity.Record(actor, "webhook.updated", webhook.Name, Describe(webhook));
        await db.SaveChangesAsync(cancellationToken);
        return await GetAsync(name, cancellationToken);
    }

    public async Task<WebhookSecret> RotateSecretAsync(Actor actor, string name, CancellationToken cancellationToken)
    {
        var secret = GiveSecret(await FindAsync(name, cancellationToken));
        activity.Record(actor, "webhook.secret-replaced", secret.Name);
        await db.SaveChangesAsync(cancellationToken);
        return secret;
    }

    public async Task DeleteAsync(Actor actor, string name, CancellationToken cancellationToken)
    {
        var webhook = db.Webhooks.Remove(await FindAsync(name, cancellationToken)).Entity;
        activity.Record(actor, "webhook.deleted", webhook.Name);
        await db.SaveChangesAsync(cancellationToken);
    }

    private static RefusalException Unknown(string name) => Refusal.NotFound($"There is no webhook named '{ItemName.Key(name)}'.");

    private static string Describe(Webhook webhook)
    {
        var paused = webhook.Enabled ? "" : "; paused";
        return $"{webhook.Origin}, as {webhook.Format.ToKebab()}, for {Events.Describe(Events.Parse(webhook.Events))}{paused}";
    }

    private Uri CheckUrl(string text)
    {
        if (text.Length > MaxUrlLength
            || !Uri.TryCreate(text.Trim(), UriKind.Absolute, out var url)
            || url is not { Scheme: "https" or "http", UserInfo: "" })
        {
            throw Refusal.BadInput($"The address must start with https:// or http://, hold no user name and have at most {MaxUrlLength} characters.");
        }

        return guard.MayAllow(url) ? url : throw Refusal.BadInput($"{AddressGuard.Reason}.");
    }

    private void Apply(Webhook webhook, WebhookUpdate update)
    {
        if (update.Url is not null)
        {
            var url = CheckUrl(update.Url);
            webhook.Url = sender.Protector.Protect(url.AbsoluteUri);
            webhook.Origin = url.GetLeftPart(UriPartial.Authority);
        }

        if (update.Events is { } events)
        {
            webhook.Events = events.Count > 0
                ? Events.ToNames(events)
                : throw Refusal.BadInput($"Choose one or more events from: {Events.Describe(Events.All)}.");
        }

        webhook.Format = update.Format ?? webhook.Format;
        webhook.Enabled = update.Enabled ?? webhook.Enabled;
    }

    private WebhookSecret GiveSecret(Webhook webhook)
    {
        var secret = WebhookSigning.NewSecret();
        webhook.Secret = sender.Protector.Protect(secret);
        return new WebhookSecret(webhook.Name, secret);
    }

    private IQueryable<Webhook> Named(string name)
    {
        var key = ItemName.Key(name);
        return db.Webhooks.Where(webhook => webhook.Name == key);
    }

    private IQueryable<WebhookSummary> Summaries(IQueryable<Webhook> webhooks) => webhooks.Select(webhook => new WebhookSummary(
        webhook.Name,
        webhook.Origin,
        webhook.Format,
        Events.Parse(webhook.Events),
        webhook.Enabled,
        db.WebhookDeliveries.Count(delivery => delivery.WebhookId == webhook.Id && delivery.State == DeliveryState.Pending),
        db.WebhookDeliveries.Count(delivery => delivery.WebhookId == webhook.Id && delivery.State == DeliveryState.Failed && delivery.Event != WebhookEvent.Test),
        webhook.CreatedAt));
}
