using System.Globalization;
using PathFleet.Changes.Model;
using PathFleet.Changes.Summary;
using PathFleet.Core.Consequences;
using PathFleet.Core.Fixes;
using PathFleet.Core.History;
using PathFleet.Platform.Api;

namespace PathFleet.Changes.Review;

/// <summary>A change for people to read: who, what, and each distinct edit once with its hosts.</summary>
internal static class TicketText
{
    private const int TagsShown = 8;

    public static string Describe(CommandEffect change) =>
        $"{change.Command}: {File(change.Before, change.BeforeVersion)} -> {File(change.After, change.AfterVersion)}"
        + (change.Downgrade ? ", a downgrade" : "")
        + (change.BitsChange ? $", from {change.BeforeBits} to {change.AfterBits} bits" : "")
        + (change.Note is null ? "" : $". {change.Note}");

    public static string Describe(ServiceNeed service) => $"{service.Name} needs {service.Needs}";

    public static async IAsyncEnumerable<string> LinesAsync(ChangeView change, PlanSummary summary, IAsyncEnumerable<ChangeHostView> hosts)
    {
        var (groups, others) = (new Dictionary<string, (EditView Edit, List<string> Hosts)>(), new List<string>());
        var unedited = 0;
        await foreach (var host in hosts)
        {
            groups.TryAdd(host.Group ?? "", (host, host.Group is null ? others : []));
            groups[host.Group ?? ""].Hosts.Add(HostLine(host));
            others.AddRange(host.Group is null ? Permissions(host.Permissions).Select(line => $"  {line}") : []);
            unedited += host.Group is null ? 1 : 0;
        }

        groups.Remove("");
        var edits = groups.OrderByDescending(group => group.Value.Edit.CommandChanges.Count > 0).ThenByDescending(group => group.Value.Hosts.Count)
            .SelectMany(group => Group(group.Key, group.Value.Edit, group.Value.Hosts));
        foreach (var line in Opening(change, summary).Concat(Facts(change)).Concat(edits).Concat(others.Count == 0 ? [] : ["", $"Hosts with no edit ({unedited:N0})", .. others]))
        {
            yield return string.Concat(line.Select(Visible));
        }
    }

    private static string HostLine(ChangeHostView host)
    {
        var backup = host.Backup is null ? "" : $", backup {host.Backup}";
        var machine = host.Machine is null ? "" : $" ({host.Machine.Describe()})";
        var reason = host.Reason is null ? "" : $". {host.Reason}";
        var warning = host.Machine?.Warning is null ? "" : $" WARNING: {host.Machine.Warning}";
        return $"  {host.Name}: {host.State.ToKebab()}{backup}{machine}{reason}{warning}";
    }

    private static string File(string? path, string? version) => $"{path ?? "not found"}{(version is null ? "" : $" ({version})")}";

    private static IEnumerable<string> Opening(ChangeView change, PlanSummary summary) =>
    [
        $"Change {change.Id}: {change.Title}",
        "",
        $"Summary: {summary.Headline}",
        .. summary.Lines.Select(row => $"  {row.Risk,-9}{row.Message}{Tags(row)}"),
        "",
    ];

    private static string Tags(SummaryRow row) =>
        row.Tags.Count == 0 ? "" : $" Tags: {string.Join(", ", row.Tags.Take(TagsShown).Select(tag => $"{tag.Key} {tag.Value:N0}"))}.";

    private static IEnumerable<string> Facts(ChangeView change) => new[]
    {
        $"State:    {change.StateInWords()}. {change.Note}",
        $"Digest:   {change.Digest}",
        $"Author:   {change.Author}, {change.CreatedAt:u}",
        change.Reviewer is null ? null : $"Reviewer: {change.Reviewer}, {change.ReviewedAt:u} {change.ReviewReason}".TrimEnd(),
        $"Value:    {change.Scope.ToKebab()} {change.Sid ?? change.Variable}".TrimEnd(),
        $"Fixes:    {string.Join("; ", change.Fixes.Select(fix => fix.Describe()))}",
        $"Rollout:  {change.Rollout.Describe()}",
        $"Hosts:    {change.Counts.Summary()}",
        change.HostsWithMachineWarnings == 0 ? null : $"Machines: {change.HostsWithMachineWarnings:N0} to check, marked WARNING below",
        @"Back-out: roll the change back. Each host also keeps its old value under HKLM\SOFTWARE\PATHBackup.",
        change.Scope == EditScope.FolderPermissions
            ? "Effect:   at once, for every file that is opened from then on."
            : "Effect:   new logons see the new value; running programs and services keep the old one until the host restarts.",
    }.OfType<string>();

    private static IEnumerable<string> Group(string id, EditView edit, List<string> hosts) =>
    [
        "",
        $"Group {id}",
        .. edit.CommandChanges.Select(change => $"  Command {Describe(change)}"),
        .. edit.Services.Select(service => $"  Service {Describe(service)}"),
        .. edit.Diff.TypeChanged ? [$"  Type    {edit.Diff.TypeBefore} -> {edit.Diff.TypeAfter}"] : Array.Empty<string>(),
        .. edit.Diff.Removed.Select(entry => $"  Remove  [{entry}]{(Stays(edit.Diff, entry) ? " (another copy stays)" : "")}"),
        .. edit.Diff.Added.Select(entry => $"  Add     [{entry}]"),
        .. edit.Diff.Moved.Select(entry => $"  Move    [{entry}]"),
        .. Permissions(edit.Permissions),
        .. edit.Notes.Select(note => $"  Note    {note}"),
        $"Its hosts ({hosts.Count:N0})",
        .. hosts,
    ];

    private static IEnumerable<string> Permissions(PermissionsView? edit) => edit is null ? [] :
    [
        .. edit.Folders.Select(folder => $"  Folder  [{folder.Path}]: {PermissionsView.Extent(folder)}"),
        .. edit.Rights.Select(change => $"  Rights  {PermissionRow.Describe(change)}"),
        .. edit.Owned.Select(file => $"  Owner   {file.Owner} owns [{file.Path}]"),
        .. edit.OwnedCount > edit.Owned.Count ? [$"  Owner   and {edit.OwnedCount - edit.Owned.Count:N0} more"] : Array.Empty<string>(),
        "  The same by hand, in an elevated PowerShell on the host, which keeps no backup:",
        .. edit.AllCommands().Select(command => $"    {command}"),
    ];

    private static bool Stays(PathDiff diff, string entry) =>
        diff.Lines.Any(line => line.NewIndex is not null && line.Entry.TrimEnd('\\').Equals(entry.TrimEnd('\\'), StringComparison.OrdinalIgnoreCase));

    // A line break or a change of direction in an entry could otherwise forge a line of the ticket.
    private static string Visible(char character) =>
        char.GetUnicodeCategory(character) is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator
            ? $"<U+{(int)character:X4}>"
            : character.ToString();
}
