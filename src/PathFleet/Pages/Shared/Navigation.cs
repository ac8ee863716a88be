using PathFleet.Access.Roles;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Shared;

internal sealed record NavigationItem(string Label, string Href, Role Role = Role.Viewer)
{
    /// <summary>A page of its own that is not below its address.</summary>
    public string? Also { get; init; }

    public bool Holds(PathString path) =>
        FirstSegment(path.Value ?? "/").Equals(FirstSegment(Href), StringComparison.OrdinalIgnoreCase) || (Also is not null && path == Also);

    private static string FirstSegment(string path) => path.Split('/')[1];
}

/// <summary>A link of the sidebar. It leads to its first page, and unfolds into all of them while one is open.</summary>
internal sealed record NavigationPlace(string Label, string Icon, IReadOnlyList<NavigationItem> Pages)
{
    public string Href => Pages[0].Href;

    public bool Holds(PathString path) => Pages.Any(page => page.Holds(path));
}

internal static class Navigation
{
    private static readonly NavigationPlace[] Places =
    [
        new("Overview", "overview", [new("Overview", "/")]),
        new("Hosts", "hosts",
        [
            new("All hosts", "/hosts"),
            new("Scans", "/scans"),
            new("Add hosts", "/import", Role.Operator),
            new("Active Directory", "/directory", Role.Admin),
            new("Credentials", "/credentials", Role.Admin),
        ]),
        new("Alarms", "alarm", [new("Alarms", "/alarms")]),
        new("Reports", "reports",
        [
            new("Findings", "/reports/invalid"),
            new("Progress", "/progress"),
            new("Policies", "/policies"),
            new("Waivers", "/waivers"),
        ]),
        new("Explore", "fleet",
        [
            new("Fleet views", "/fleet"),
            new("Commands", "/commands"),
            new("Compare", "/compare"),
        ]),
        new("Changes", "changes",
        [
            new("All changes", "/changes"),
            new("Routines", "/routines") { Also = "/routine" },
            new("Schedules", "/schedules"),
        ]),
        new("Manage", "system",
        [
            new("Activity", "/activity"),
            new("Users", "/users", Role.Admin),
            new("API tokens", "/tokens"),
            new("Webhooks", "/webhooks", Role.Admin),
            new("Mail", "/mail", Role.Admin),
            new("System", "/system", Role.Admin),
            new("API reference", "/api-docs"),
        ]),
    ];

    public static IEnumerable<NavigationPlace> For(Actor actor) =>
        Places.Select(place => place with { Pages = [.. place.Pages.Where(page => actor.Is(page.Role))] });
}
