using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Accounts;
using PathFleet.Access.Roles;
using PathFleet.Pages.Shared;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Manage;

[NeedsRole(Role.Viewer)]
internal sealed class TokensModel(Tokens tokens) : FleetPage
{
    public ListReply<TokenSummary> List { get; private set; } = new([], 0);

    public string? Secret { get; private set; }

    public async Task OnGetAsync(CancellationToken cancellationToken) => List = await tokens.ListAsync(Actor, Paging, cancellationToken);

    [NeedsRole(Role.Viewer)]
    public Task<IActionResult> OnPostCreateAsync(string? name, Role role, int? days, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            Secret = (await tokens.CreateAsync(Actor, new TokenRequest(name ?? "", role, days), cancellationToken)).Token;
            await OnGetAsync(cancellationToken);
            return Page();
        },
        () => OnGetAsync(cancellationToken));

    [NeedsRole(Role.Viewer)]
    public Task<IActionResult> OnPostRevokeAsync(long id, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            await tokens.RevokeAsync(Actor, id, cancellationToken);
            Notify("The token is revoked.");
            return RedirectToPage();
        },
        () => OnGetAsync(cancellationToken));
}
