using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Accounts;
using PathFleet.Access.OpenId;
using PathFleet.Access.SignIn;
using PathFleet.Pages.Shared;
using PathFleet.Platform.Api;
using PathFleet.Platform.Web;
using PathFleet.Storage;

namespace PathFleet.Pages.Account;

[AllowAnonymous]
[EnableRateLimiting(SignInLimit.PolicyName)]
internal sealed class SignInModel(Passwords passwords, Sessions sessions, FleetDbContext db, OpenIdSettings openId, WebSettings web) : FleetPage
{
    [BindProperty(SupportsGet = true)]
    public string? ReturnUrl { get; set; }

    [BindProperty]
    public string? Name { get; set; }

    /// <summary>Null when no identity provider is set up.</summary>
    public string? ProviderName => openId.IsSetUp ? openId.DisplayName : null;

    /// <summary>The provider answers at the public address, so the sign-in has to start there for its cookies to be found.</summary>
    public string ProviderLink
    {
        get
        {
            var path = $"/sign-in?handler=Provider&returnUrl={Uri.EscapeDataString(Destination)}";
            return web.LinkTo(path) ?? path;
        }
    }

    private string Destination => Url.IsLocalUrl(ReturnUrl) ? ReturnUrl : "/";

    public async Task<bool> IsNewInstallAsync(CancellationToken cancellationToken) => !await db.Users.AnyAsync(cancellationToken);

    // A link and not a form, since the content security policy keeps forms from leading to another site.
    public Task<IActionResult> OnGetProviderAsync() => AttemptAsync(async () =>
    {
        await OpenIdSignIn.ChallengeAsync(HttpContext, new AuthenticationProperties { RedirectUri = Destination });
        return new EmptyResult();
    });

    public Task<IActionResult> OnPostAsync(string? password, CancellationToken cancellationToken) => AttemptAsync(async () =>
    {
        var user = await passwords.CheckAsync(Name ?? "", password ?? "", HttpContext.Connection.RemoteIpAddress?.ToString(), cancellationToken)
            ?? throw Refusal.BadInput("The name or password is wrong, or the account is locked for a while after too many tries.");
        await sessions.SignInAsync(HttpContext, user, "with a password");
        return LocalRedirect(Destination);
    });
}
