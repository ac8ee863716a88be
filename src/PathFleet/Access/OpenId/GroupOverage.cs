using System.Security.Claims;
using System.Text.Json;

namespace PathFleet.Access.OpenId;

/// <summary>A token that says that the user has groups, but not which: Entra ID sends one past 200 groups.</summary>
internal static class GroupOverage
{
    public const string Remedy =
        "Your groups did not fit in the identity provider's token, so your role is unknown. Nothing of yours has been revoked. "
        + "An admin can have the provider send fewer: in Entra ID, set the groups claim to \"Groups assigned to the application\", "
        + "or assign app roles and set PathFleet:OpenId:GroupsClaim to roles.";

    public static bool IsIn(ClaimsPrincipal vouched, string groupsClaim)
    {
        if (groupsClaim == "groups" && string.Equals(vouched.FindFirstValue("hasgroups"), "true", StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        // OpenID Connect Core, 5.6.2: the names of the claims that are held somewhere else.
        if (vouched.FindFirst("_claim_names") is not { ValueType: "JSON" } elsewhere)
        {
            return false;
        }

        using var names = JsonDocument.Parse(elsewhere.Value);
        return names.RootElement.TryGetProperty(groupsClaim, out _);
    }
}
