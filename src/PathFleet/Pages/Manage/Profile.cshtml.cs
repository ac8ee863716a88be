using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Accounts;
using PathFleet.Access.Roles;
using PathFleet.Access.SignIn;
using PathFleet.Notifications;
using PathFleet.Notifications.Mail;
using PathFleet.Pages.Shared;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Pages.Manage;

[NeedsRole(Role.Viewer)]
internal sealed class ProfileModel(
    Users users, Passwords passwords, Sessions sessions, MailChoices choices, MailDeliveries deliveries, MailSettings mailSettings) : FleetPage
{
    public bool HasPassword { get; private set; }

    public MailChoice Mail { get; private set; } = null!;

    public bool CanSendMail => mailSettings.IsSetUp;

    public DeliverySummary? LastTest { get; private set; }

    public async Task OnGetAsync(CancellationToken cancellationToken)
    {
        var user = await users.GetAsync(Actor.Name, cancellationToken);
        HasPassword = user.PasswordHash is not null;
        Mail = MailChoice.Of(user);
        LastTest = (await deliveries.LastTestAsync(Actor, cancellationToken))?.Delivery;
    }

    [NeedsRole(Role.Viewer)]
    public Task<IActionResult> OnPostMailAsync(string? address, WebhookEvent[] events, bool test, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            await choices.UpdateAsync(Actor, Actor.Name, new MailChoiceUpdate(address ?? "", events), cancellationToken);
            if (test)
            {
                await deliveries.SendTestAsync(Actor, Actor.Name, cancellationToken);
            }

            Notify(test ? "Saved. A test is on its way." : "Saved.");
            return RedirectToPage();
        },
        async () =>
        {
            await OnGetAsync(cancellationToken);
            Mail = Mail with { Address = address, Events = events };
        });

    [NeedsRole(Role.Viewer)]
    public Task<IActionResult> OnPostAsync(string? current, string? password, string? again, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            if (password != again)
            {
                throw Refusal.BadInput("The two new passwords differ.");
            }

            var user = await passwords.CheckAsync(Actor.Name, current ?? "", HttpContext.Connection.RemoteIpAddress?.ToString(), cancellationToken)
                ?? throw Refusal.BadInput("The current password is wrong, or the account is locked for a while after too many tries.");
            passwords.Set(user, password ?? "");
            await sessions.SignInAsync(HttpContext, user, "with a new password");
            Notify("Your password is changed.");
            return RedirectToPage();
        },
        () => OnGetAsync(cancellationToken));
}
