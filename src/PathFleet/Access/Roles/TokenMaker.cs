using System.Globalization;
using System.Security.Claims;

namespace PathFleet.Access.Roles;

/// <summary>A user who made a token for somebody else, and has seen its secret.</summary>
internal sealed record TokenMaker(long UserId, string Name)
{
    public const string ClaimType = "token-maker";

    public static TokenMaker From(Claim claim)
    {
        var parts = claim.Value.Split(' ', 2);
        return new TokenMaker(long.Parse(parts[0], CultureInfo.InvariantCulture), parts[1]);
    }

    public Claim ToClaim() => new(ClaimType, string.Create(CultureInfo.InvariantCulture, $"{UserId} {Name}"));
}
