using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Accounts;
using PathFleet.Access.SignIn;
using PathFleet.Pages.Shared;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Account;

[AllowAnonymous]
internal sealed class WelcomeModel(AccessLinks links, Sessions sessions) : FleetPage
{
    [BindProperty(SupportsGet = true)]
    public string? Key { get; set; }

    [BindProperty]
    public string? Name { get; set; }

    public string? ExistingName { get; private set; }

    public async Task<IActionResult> OnGetAsync(CancellationToken cancellationToken)
    {
        var link = await LoadAsync(cancellationToken);
        return link is { Purpose: AccessLinkPurpose.DemoSignIn, User: { } user } ? await EnterAsync(user) : Page();
    }

    public Task<IActionResult> OnPostAsync(string? password, string? again, CancellationToken cancellationToken) => AttemptAsync(
        async () => password == again
            ? await EnterAsync(await links.RedeemAsync(Key, Name ?? "", password ?? "", cancellationToken))
            : throw Refusal.BadInput("The two passwords differ."),
        () => LoadAsync(cancellationToken));

    private async Task<AccessLink> LoadAsync(CancellationToken cancellationToken)
    {
        var link = await links.OpenAsync(Key, cancellationToken);
        ExistingName = link.User?.Name;
        return link;
    }

    private async Task<IActionResult> EnterAsync(User user)
    {
        await sessions.SignInAsync(HttpContext, user, "with a link");
        return LocalRedirect("/");
    }
}
