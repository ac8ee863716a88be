using System.Globalization;
using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Changes.Drafting;
using PathFleet.Core.Fixes;
using PathFleet.Core.HostLists;
using PathFleet.Core.Paths;
using PathFleet.Core.Rules;
using PathFleet.Inventory.Hosts;
using PathFleet.Pages.Shared.Formatting;
using PathFleet.Platform.Api;
using PathFleet.Remote.Diagnosis;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Hosts;

internal sealed partial class HostModel
{
    private const int LongestTitle = 120;

    /// <summary>The snapshot that the form was drawn from.</summary>
    [FromQuery]
    public long? Seen { get; set; }

    public DiagnosisReport? Diagnosis { get; private set; }

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostScanAsync(CancellationToken cancellationToken) => ActAsync(
        async () => LocalRedirect($"{Address(Tab)}&scan={(await scanControl.StartAsync(Actor, new HostSelection([Name]), isFull: true, cancellationToken)).Id}"),
        cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostTestAsync(bool write, CancellationToken cancellationToken) => ActAsync(
        async () =>
        {
            Diagnosis = await tests.RunAsync(Actor, Name, write, cancellationToken);
            return Page();
        },
        cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostEditAsync(string? address, int? port, Transport transport, string? credential, string? tags, CancellationToken cancellationToken) => ActAsync(
        async () =>
        {
            await inventory.EditAsync(Actor, Name, new HostEdit(address ?? "", port ?? 0, transport, credential ?? "", TagName.Split(tags)), cancellationToken);
            Notify("Saved.");
            return LocalRedirect(Address(Tab));
        },
        cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostRemoveAsync(CancellationToken cancellationToken) => ActAsync(
        async () =>
        {
            await inventory.RemoveAsync(Actor, new HostSelection([Name]), cancellationToken);
            Notify($"Removed {Host.Name}.");
            return LocalRedirect(ListAddress);
        },
        cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostMendAsync(string? rule, int? entry, string? subject, CancellationToken cancellationToken) => ActAsync(
        async () =>
        {
            RefuseIfOutdated();
            var request = new FindingsRequest(Rule: rule ?? "", Subject: entry is null ? subject : null, Entry: entry, Hosts: [Name]);
            return LocalRedirect(Links.Change((await remedies.FromFindingsAsync(Actor, request, cancellationToken)).Id));
        },
        cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostCloseAsync(string? cause, CancellationToken cancellationToken) => ActAsync(
        async () =>
        {
            RefuseIfOutdated();
            var request = new FindingsRequest(Rule: RuleIds.WritableFolder, Cause: cause ?? "", Hosts: [Name]);
            return LocalRedirect(Links.Change((await remedies.FromFindingsAsync(Actor, request, cancellationToken)).Id));
        },
        cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostAddAsync(string? entry, string? place, CancellationToken cancellationToken) =>
        DraftAsync(() => Placed(new Fix(FixKinds.Add) { Entry = entry }, place), cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostMoveAsync(int? index, string? place, CancellationToken cancellationToken) =>
        DraftAsync(() => Placed(new Fix(FixKinds.Move) { Entry = EntryAt(index) }, place), cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostDropAsync(int? index, CancellationToken cancellationToken) =>
        DraftAsync(() => new Fix(FixKinds.Remove) { Entry = EntryAt(index) }, cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostRestoreAsync(string? backup, long? snapshot, string? from, bool lostOnly, CancellationToken cancellationToken) =>
        DraftAsync(
            () => new Fix(FixKinds.Restore) { Backup = backup, Snapshot = snapshot, From = from, LostOnly = lostOnly ? true : null },
            cancellationToken);

    private Task<IActionResult> DraftAsync(Func<Fix> make, CancellationToken cancellationToken) => ActAsync(
        async () =>
        {
            var fix = make();
            var words = $"{Host.Name}: {PathText.Visible(fix.Describe())}";
            var title = words.Length > LongestTitle ? words[..LongestTitle] + "…" : words;
            var request = new ChangeRequest(title, [fix], [Name], Scope: Target.Scope, Sid: Target.Sid, Variable: Target.Variable);
            return LocalRedirect(Links.Change((await drafts.CreateAsync(Actor, request, cancellationToken)).Id));
        },
        cancellationToken);

    private async Task<IActionResult> ActAsync(Func<Task<IActionResult>> act, CancellationToken cancellationToken)
    {
        await OnGetAsync(cancellationToken);
        return await AttemptAsync(act);
    }

    /// <param name="place">start, end, or the index of the entry to follow.</param>
    private Fix Placed(Fix fix, string? place) =>
        int.TryParse(place, CultureInfo.InvariantCulture, out var index) ? fix with { After = EntryAt(index) } : fix with { Position = place };

    // By index, because a form would alter an entry that holds a line break or another control character.
    private string EntryAt(int? index)
    {
        RefuseIfOutdated();
        return Analysis?.Entries.ElementAtOrDefault(index ?? -1)?.Raw ?? throw Refusal.BadInput("There is no such entry.");
    }

    private void RefuseIfOutdated()
    {
        if (Seen != Host.SnapshotId)
        {
            throw Refusal.Conflict("The host has changed since this page was drawn, so nothing was drafted. Here it is as it is now.");
        }
    }
}
