using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Accounts;
using PathFleet.Access.OpenId;
using PathFleet.Access.Roles;
using PathFleet.Changes.Control;
using PathFleet.Pages.Shared;
using PathFleet.Platform.Api;
using PathFleet.Platform.Web;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Manage;

[NeedsRole(Role.Admin)]
internal sealed class UsersModel(Users users, AccessLinks links, Relinks relinks, SecondPersonRule secondPerson, WebSettings web) : FleetPage
{
    public ListReply<UserSummary> List { get; private set; } = new([], 0);

    /// <summary>Shown in the reply to the form and never after a redirect, so the secret is in no cookie or address.</summary>
    public (string User, string Link)? Invitation { get; private set; }

    public string? Name { get; private set; }

    public SecondPersonState Rule { get; private set; } = null!;

    /// <summary>The page of the draft that needs an approver, when the form was there.</summary>
    [BindProperty]
    public string? Back { get => Url.IsLocalUrl(field) ? field : null; set; }

    public async Task OnGetAsync(CancellationToken cancellationToken)
    {
        List = await users.ListAsync(Paging, cancellationToken);
        Rule = await secondPerson.GetAsync(Actor, cancellationToken);
    }

    public Task<IActionResult> OnPostSecondPersonAsync(bool? required, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            var rule = await secondPerson.SetAsync(Actor, required ?? true, cancellationToken);
            Notify(rule.Required ? "A change needs a second person's approval again." : "You can now approve your own changes.");
            return LocalRedirect(Back ?? "/users");
        },
        () => OnGetAsync(cancellationToken));

    public Task<IActionResult> OnPostAddAsync(string? name, Role role, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            Name = name;
            var user = await users.CreateAsync(Actor, new UserRequest(name ?? "", role), externalId: null, cancellationToken);
            Name = null;
            return await InviteAsync(user.Name, cancellationToken);
        },
        () => OnGetAsync(cancellationToken));

    public Task<IActionResult> OnPostLinkAsync(string user, CancellationToken cancellationToken) =>
        AttemptAsync(() => InviteAsync(user, cancellationToken), () => OnGetAsync(cancellationToken));

    public Task<IActionResult> OnPostRoleAsync(string user, Role role, CancellationToken cancellationToken) =>
        UpdateAsync(user, new UserUpdate(role), $"is now {role.ToKebab()}", cancellationToken);

    public Task<IActionResult> OnPostDisableAsync(string user, bool disabled, CancellationToken cancellationToken) =>
        UpdateAsync(user, new UserUpdate(Disabled: disabled), disabled ? "is disabled" : "is enabled", cancellationToken);

    public Task<IActionResult> OnPostRelinkAsync(string user, string? identity, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            var relinked = await relinks.ConfirmAsync(Actor, user, new RelinkRequest(identity ?? ""), cancellationToken);
            Notify($"{relinked.Name} is relinked, and can sign in again.");
            return RedirectToPage();
        },
        () => OnGetAsync(cancellationToken));

    private async Task<IActionResult> InviteAsync(string user, CancellationToken cancellationToken)
    {
        var path = await links.ForNewPasswordAsync(Actor, user, cancellationToken);
        Invitation = (user, web.LinkTo(path) ?? $"{Request.Scheme}://{Request.Host}{path}");
        await OnGetAsync(cancellationToken);
        return Page();
    }

    private Task<IActionResult> UpdateAsync(string user, UserUpdate update, string outcome, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            Notify($"{(await users.UpdateAsync(Actor, user, update, cancellationToken)).Name} {outcome}.");
            return RedirectToPage();
        },
        () => OnGetAsync(cancellationToken));
}
