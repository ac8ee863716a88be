using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Accounts;
using PathFleet.Access.Roles;
using PathFleet.Access.SignIn;
using PathFleet.Pages.Shared;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Manage;

[NeedsRole(Role.Viewer)]
internal sealed class ProfileModel(Users users, Passwords passwords, Sessions sessions) : FleetPage
{
    public bool HasPassword { get; private set; }

    public async Task OnGetAsync(CancellationToken cancellationToken) =>
        HasPassword = (await users.GetAsync(Actor.Name, cancellationToken)).PasswordHash is not null;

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
