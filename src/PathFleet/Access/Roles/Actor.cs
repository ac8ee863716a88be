using System.Globalization;
using System.Security.Claims;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Access.Roles;

/// <summary>Who is doing something. A route handler can take one as a parameter.</summary>
/// <param name="UserId">Null for the service itself and the command line. The same for a user's cookie and all their tokens.</param>
internal sealed record Actor(long? UserId, string Name, Role Role)
{
    private const string AloneClaim = "approves-alone";

    // No user name can hold brackets, so these cannot be impersonated.
    public static Actor Service { get; } = new(null, "(service)", Role.Admin);

    public static Actor CommandLine { get; } = new(null, "(command line)", Role.Admin);

    /// <summary>The other users who made the token in use, and so may be the ones using it.</summary>
    public IReadOnlyList<TokenMaker> TokenMakers { get; init; } = [];

    /// <inheritdoc cref="User.ApprovesAlone"/>
    public bool ApprovesAlone { get; init; }

    public static Actor Of(User user) => new(user.Id, user.Name, user.Role) { ApprovesAlone = user.ApprovesAlone };

    /// <summary>Null when nobody is signed in.</summary>
    public static Actor? From(ClaimsPrincipal principal) =>
        principal.Identity is { IsAuthenticated: true, Name: { } name }
        && long.TryParse(principal.FindFirstValue(ClaimTypes.NameIdentifier), CultureInfo.InvariantCulture, out var id)
        && Enum.TryParse<Role>(principal.FindFirstValue(ClaimTypes.Role), out var role)
            ? new Actor(id, name, role)
            {
                TokenMakers = [.. principal.FindAll(TokenMaker.ClaimType).Select(TokenMaker.From)],
                ApprovesAlone = principal.HasClaim(AloneClaim, bool.TrueString),
            }
            : null;

    public static ValueTask<Actor?> BindAsync(HttpContext context) => ValueTask.FromResult(From(context.User));

    /// <summary>Every user who counts as this actor for the second-person rule.</summary>
    public IEnumerable<long> People() => UserId is { } own ? [own, .. TokenMakers.Select(maker => maker.UserId)] : [];

    public bool Is(Role role) => Role >= role;

    public void Require(Role role)
    {
        if (!Is(role))
        {
            throw Refusal.Forbidden($"This needs the {role.ToKebab()} role; yours is {Role.ToKebab()}.");
        }
    }

    public ClaimsPrincipal ToPrincipal(string scheme, params Claim[] more) => new(new ClaimsIdentity(
        [
            new(ClaimTypes.NameIdentifier, $"{UserId}"),
            new(ClaimTypes.Name, Name),
            new(ClaimTypes.Role, Role.ToString()),
            new(AloneClaim, ApprovesAlone.ToString()),
            .. TokenMakers.Select(maker => maker.ToClaim()),
            .. more,
        ],
        scheme));
}
