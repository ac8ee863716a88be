using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Access.SignIn;
using PathFleet.Pages.Shared;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Account;

[NeedsRole(Role.Viewer)]
internal sealed class SignOutModel(Sessions sessions) : FleetPage
{
    public async Task<IActionResult> OnPostAsync()
    {
        await sessions.SignOutAsync(HttpContext, Actor);
        return LocalRedirect("/sign-in");
    }
}
