using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Notifications.Mail;
using PathFleet.Pages.Shared;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Mail;

[NeedsRole(Role.Admin)]
internal sealed class IndexModel(MailChoices choices, MailDeliveries deliveries, MailSettings settings) : FleetPage
{
    private const int RecentShown = 50;

    /// <summary>Null when mail is not set up.</summary>
    public string? Server => settings.IsSetUp ? $"Mail goes from {settings.From} through {settings.Host}, port {settings.Port}." : null;

    public ListReply<MailChoice> Choices { get; private set; } = new([], 0);

    public ListReply<MailSummary> Recent { get; private set; } = new([], 0);

    public async Task OnGetAsync(CancellationToken cancellationToken)
    {
        Choices = await choices.ListAsync(Paging, cancellationToken);
        Recent = await deliveries.ListAsync(new Paging(Limit: RecentShown), cancellationToken);
    }

    public Task<IActionResult> OnPostAddressAsync(string user, string? address, CancellationToken cancellationToken) =>
        ActAsync(() => choices.UpdateAsync(Actor, user, new MailChoiceUpdate(address ?? ""), cancellationToken), "Saved.", cancellationToken);

    public Task<IActionResult> OnPostTestAsync(string user, CancellationToken cancellationToken) =>
        ActAsync(() => deliveries.SendTestAsync(Actor, user, cancellationToken), "A test is on its way. Its result shows below.", cancellationToken);

    private Task<IActionResult> ActAsync(Func<Task> act, string notice, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            await act();
            Notify(notice);
            return RedirectToPage();
        },
        () => OnGetAsync(cancellationToken));
}
