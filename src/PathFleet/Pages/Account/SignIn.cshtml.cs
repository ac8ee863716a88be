using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using PathFleet.Access;
using PathFleet.Api;

namespace PathFleet.Pages.Account;

[AllowAnonymous]
internal sealed class SignInModel(Passwords passwords, Sessions sessions) : FleetPage
{
    [BindProperty(SupportsGet = true)]
    public string? ReturnUrl { get; set; }

    [BindProperty]
    public string? Name { get; set; }

    private string Destination => Url.IsLocalUrl(ReturnUrl) ? ReturnUrl : "/";

    public Task<IActionResult> OnPostAsync(string? password, CancellationToken cancellationToken) => AttemptAsync(async () =>
    {
        var user = await passwords.CheckAsync(Name ?? "", password ?? "", HttpContext.Connection.RemoteIpAddress?.ToString(), cancellationToken)
            ?? throw Refusal.BadInput("The name or password is wrong, or the account is locked for a while after too many tries.");
        await sessions.SignInAsync(HttpContext, user, "with a password");
        return LocalRedirect(Destination);
    });
}
