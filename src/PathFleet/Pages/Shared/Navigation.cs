using PathFleet.Access.Accounts;
using PathFleet.Access.Roles;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Shared;

internal sealed record NavigationItem(string Section, string Label, string Href, string Icon, Role Role = Role.Viewer)
{
    public bool Holds(PathString path) => FirstSegment(path.Value ?? "/") == FirstSegment(Href);

    private static string FirstSegment(string path) => path.Split('/')[1];
}

internal static class Navigation
{
    private static readonly NavigationItem[] Items =
    [
        new("", "Overview", "/", "overview"),
        new("", "Hosts", "/hosts", "hosts"),
        new("", "Changes", "/changes", "changes"),
        new("Audit", "Reports", "/reports/invalid", "reports"),
        new("Audit", "Alarms", "/alarms", "alarm"),
        new("Audit", "Fleet views", "/fleet", "fleet"),
        new("Audit", "Commands", "/commands", "terminal"),
        new("Audit", "Compare", "/compare", "compare"),
        new("Audit", "Policies", "/policies", "policy"),
        new("Audit", "Waivers", "/waivers", "waiver"),
        new("Collect", "Scans", "/scans", "scan"),
        new("Collect", "Schedules", "/schedules", "clock"),
        new("Collect", "Add hosts", "/import", "import", Role.Operator),
        new("Collect", "Active Directory", "/directory", "directory", Role.Admin),
        new("Collect", "Credentials", "/credentials", "key", Role.Admin),
        new("Manage", "Activity", "/activity", "activity"),
        new("Manage", "Users", "/users", "users", Role.Admin),
        new("Manage", "API tokens", "/tokens", "token"),
        new("Manage", "Webhooks", "/webhooks", "webhook", Role.Admin),
        new("Manage", "Mail", "/mail", "mail", Role.Admin),
        new("Manage", "System", "/system", "system", Role.Admin),
        new("Manage", "API reference", "/api-docs", "book"),
    ];

    public static IEnumerable<IGrouping<string, NavigationItem>> For(Actor actor) =>
        Items.Where(item => actor.Is(item.Role)).GroupBy(item => item.Section);
}
