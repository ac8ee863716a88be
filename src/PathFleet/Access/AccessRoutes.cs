using PathFleet.Access.Accounts;
using PathFleet.Access.OpenId;
using PathFleet.Access.Roles;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Access;

internal sealed record Me(string Name, Role Role);

/// <param name="Path">Relative to the service's address; works once, for a day.</param>
internal sealed record PasswordLink(string Path);

internal static class AccessRoutes
{
    public static void MapAccess(this RouteGroupBuilder api)
    {
        api.MapGet("/me", (Actor actor) => new Me(actor.Name, actor.Role)).WithTags("Users").WithSummary("Who this token acts as");
        MapUsers(api.MapGroup("/users").WithTags("Users").NeedsRole(Role.Admin));
        MapTokens(api.MapGroup("/tokens").WithTags("Tokens").NeedsRole(Role.Viewer));
    }

    private static void MapUsers(RouteGroupBuilder routes)
    {
        routes.MapGet("", ([AsParameters] Paging paging, Users users, CancellationToken cancellationToken) => users.ListAsync(paging, cancellationToken))
            .WithSummary("List users");

        routes.MapPost("", async (UserRequest request, Actor actor, Users users, CancellationToken cancellationToken) =>
                TypedResults.Created((string?)null, users.Summarise(await users.CreateAsync(actor, request, externalId: null, cancellationToken))))
            .WithSummary("Create a user, with no password yet");

        routes.MapPatch("/{name}", async (string name, UserUpdate update, Actor actor, Users users, CancellationToken cancellationToken) =>
                users.Summarise(await users.UpdateAsync(actor, name, update, cancellationToken)))
            .WithSummary("Change a user's role, or disable them, which ends their cookies and tokens");

        routes.MapPost("/{name}/password-link", async (string name, Actor actor, AccessLinks links, CancellationToken cancellationToken) =>
                new PasswordLink(await links.ForNewPasswordAsync(actor, name, cancellationToken)))
            .WithSummary("Make a one-time link with which the user sets a password");

        routes.MapPost(
                "/{name}/relink",
                async (string name, RelinkRequest request, Actor actor, Relinks relinks, Users users, CancellationToken cancellationToken) =>
                    users.Summarise(await relinks.ConfirmAsync(actor, name, request, cancellationToken)))
            .WithSummary("Link a single sign-on user to the new identity that tried to sign in under their name");
    }

    private static void MapTokens(RouteGroupBuilder routes)
    {
        routes.MapGet("", ([AsParameters] Paging paging, Actor actor, Tokens tokens, CancellationToken cancellationToken) =>
                tokens.ListAsync(actor, paging, cancellationToken))
            .WithSummary("List your tokens; an admin sees everyone's");

        // For admins only: otherwise a token about to expire could mint one that never does. Others make theirs on the dashboard.
        routes.MapPost("", async (TokenRequest request, Actor actor, Tokens tokens, CancellationToken cancellationToken) =>
                TypedResults.Created((string?)null, await tokens.CreateAsync(actor, request, cancellationToken)))
            .NeedsRole(Role.Admin)
            .WithSummary("Create a token; its secret is shown this once");

        routes.MapDelete("/{id:long}", async (long id, Actor actor, Tokens tokens, CancellationToken cancellationToken) =>
            {
                await tokens.RevokeAsync(actor, id, cancellationToken);
                return TypedResults.NoContent();
            })
            .WithSummary("Revoke a token");
    }
}
