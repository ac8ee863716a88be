using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Access;

namespace PathFleet.Access.SignIn;

/// <summary>Cookie sign-ins. Each request is checked against the user's row, so a new role or a disabling counts at once.</summary>
internal sealed class Sessions(FleetDbContext db, ActivityLog activity, TimeProvider time) : CookieAuthenticationEvents
{
    public const string SchemeName = CookieAuthenticationDefaults.AuthenticationScheme;
    private const string StampClaim = "stamp";

    /// <summary>Records the sign-in, and gives what the cookie should hold.</summary>
    public async Task<ClaimsPrincipal> BeginAsync(HttpContext context, User user, string how)
    {
        user.LastSignInAt = time.GetUtcNow();
        activity.Record(Actor.Of(user), "user.signed-in", user.Name, $"{how}, from {context.Connection.RemoteIpAddress}");
        await db.SaveChangesAsync(context.RequestAborted);
        return PrincipalOf(user);
    }

    public async Task SignInAsync(HttpContext context, User user, string how) =>
        await context.SignInAsync(SchemeName, await BeginAsync(context, user, how));

    /// <summary>Ends the user's cookies everywhere, since a cookie that was only deleted could still be replayed.</summary>
    public async Task SignOutAsync(HttpContext context, Actor actor)
    {
        var user = await db.Users.SingleAsync(user => user.Id == actor.UserId, context.RequestAborted);
        user.SessionStamp = Guid.NewGuid();
        activity.Record(actor, "user.signed-out", user.Name);
        await db.SaveChangesAsync(context.RequestAborted);
        await context.SignOutAsync(SchemeName);
    }

    public override async Task ValidatePrincipal(CookieValidatePrincipalContext context)
    {
        var id = Actor.From(context.Principal!)?.UserId;
        var user = await db.Users.AsNoTracking().SingleOrDefaultAsync(user => user.Id == id, context.HttpContext.RequestAborted);
        if (user is { Disabled: false } && context.Principal!.HasClaim(StampClaim, user.SessionStamp.ToString()))
        {
            context.ReplacePrincipal(PrincipalOf(user));
        }
        else
        {
            context.RejectPrincipal();
        }
    }

    public override Task RedirectToLogin(RedirectContext<CookieAuthenticationOptions> context) => ProblemReplies.IsApi(context.HttpContext)
        ? context.HttpContext.ChallengeAsync(TokenAuthentication.SchemeName)
        : base.RedirectToLogin(context);

    public override Task RedirectToAccessDenied(RedirectContext<CookieAuthenticationOptions> context)
    {
        context.Response.StatusCode = StatusCodes.Status403Forbidden;
        return Task.CompletedTask;
    }

    private static ClaimsPrincipal PrincipalOf(User user) => Actor.Of(user).ToPrincipal(SchemeName, new Claim(StampClaim, user.SessionStamp.ToString()));
}
