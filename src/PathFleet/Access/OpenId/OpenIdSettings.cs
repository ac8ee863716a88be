using System.ComponentModel.DataAnnotations;
using PathFleet.Storage.Access;

namespace PathFleet.Access.OpenId;

internal sealed class OpenIdSettings : IValidatableObject
{
    public const string Section = "OpenId";

    /// <summary>The provider's issuer address. Empty turns this way of signing in off.</summary>
    public string? Authority { get; set; }

    public string? ClientId { get; set; }

    public string? ClientSecret { get; set; }

    public string DisplayName { get; set; } = "single sign-on";

    /// <summary>Asked for besides openid and profile.</summary>
    public string[] Scopes { get; set; } = [];

    public string NameClaim { get; set; } = "preferred_username";

    public string GroupsClaim { get; set; } = "groups";

    public string[] ViewerGroups { get; set; } = [];

    public string[] OperatorGroups { get; set; } = [];

    public string[] ApproverGroups { get; set; } = [];

    public string[] AdminGroups { get; set; } = [];

    internal bool IsSetUp => !string.IsNullOrEmpty(Authority);

    private (Role Role, string[] Groups)[] HighestFirst =>
        [(Role.Admin, AdminGroups), (Role.Approver, ApproverGroups), (Role.Operator, OperatorGroups), (Role.Viewer, ViewerGroups)];

    /// <summary>The highest role of these groups; null when none of them has one.</summary>
    public Role? RoleOf(IReadOnlyCollection<string> groups) =>
        HighestFirst.Where(grant => grant.Groups.Select(GroupKey).Intersect(groups.Select(GroupKey)).Any())
            .Select(grant => (Role?)grant.Role)
            .FirstOrDefault();

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (!IsSetUp)
        {
            yield break;
        }

        if (!Uri.TryCreate(Authority, UriKind.Absolute, out var url) || url is not ({ Scheme: "https" } or { Scheme: "http", IsLoopback: true }))
        {
            yield return new("Authority must be an https address.");
        }

        if (string.IsNullOrEmpty(ClientId))
        {
            yield return new("ClientId is needed with Authority.");
        }

        if (HighestFirst.All(grant => grant.Groups.Length == 0))
        {
            yield return new("No group has a role, so nobody could sign in. Set AdminGroups or another list.");
        }
    }

    // A GUID is the same in either case. Names that differ in case may be two groups.
    private static string GroupKey(string group) => Guid.TryParseExact(group, "D", out var id) ? id.ToString() : group;
}
