using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Roles;
using PathFleet.Audit.HostViews;
using PathFleet.Changes.Drafting;
using PathFleet.Core.Fixes;
using PathFleet.Core.HostLists;
using PathFleet.Core.Rules;
using PathFleet.Inventory.Hosts;
using PathFleet.Pages.Hosts;
using PathFleet.Pages.Shared;
using PathFleet.Pages.Shared.Formatting;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Changes;

internal enum DraftTargets
{
    Named,
    Matching,
    All,
}

[NeedsRole(Role.Operator)]
[BindProperties]
internal sealed partial class NewModel(ChangeDrafts drafts, HostListQuery hostQuery, HostInventory inventory) : FleetPage
{
    public string? Title { get; set; }

    public DraftTargets Targets { get; set; }

    public string? Hosts { get; set; }

    public string? Tags { get; set; }

    public EditScope Scope { get; set; }

    public string? Sid { get; set; }

    public List<FixForm> Fixes { get; set; } = [];

    public RolloutForm Rollout { get; set; } = new();

    internal HostListFilter Filter => field ??= new(Request.Query);

    internal int MatchCount { get; private set; }

    internal int HostCount { get; private set; }

    internal IReadOnlyList<TagSummary> KnownTags { get; private set; } = [];

    /// <summary>A link can fill in the form: its arguments go to each fix that takes them.</summary>
    public Task OnGetAsync(string[] fix, FixForm arguments, string[] host, bool all, string? title, string? scope, string? sid, CancellationToken cancellationToken)
    {
        // A clean-up brings nothing back.
        if (fix.Length == 0 && Filter["rule"] == RuleIds.Truncated)
        {
            fix = [FixKinds.Restore];
            arguments = new FixForm { From = Fix.Earlier, LostOnly = true };
            title ??= "Restore truncated PATHs";
        }

        Fixes = [.. (fix.Length > 0 ? fix : FixKinds.DefaultCleanUp.Select(cleanUp => cleanUp.Kind)).Select(arguments.As)];
        Targets = host.Length > 0 ? DraftTargets.Named : Filter.IsSet ? DraftTargets.Matching : all ? DraftTargets.All : DraftTargets.Named;
        Title = title ?? (fix is [var only] ? FixKinds.All.FirstOrDefault(info => info.Kind == only)?.Title : null);
        (Hosts, Tags) = (string.Join('\n', host), null);
        (Scope, Sid) = (EnumNames.ParseOptional<EditScope>(scope, "scope") ?? EditScope.MachinePath, sid);
        return LoadAsync(cancellationToken);
    }

    /// <summary>The host list posts its selection, which may be too long for an address.</summary>
    public Task OnPostSelectionAsync(string[] host, bool matching, CancellationToken cancellationToken) =>
        OnGetAsync([], new FixForm(), matching ? [] : host, matching, null, null, null, cancellationToken);

    public Task<IActionResult> OnPostAsync(CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            var target = ChosenTarget();
            foreach (var fix in Fixes)
            {
                await fix.ReadUploadAsync(target, cancellationToken);
            }

            var targets = await SelectAsync(cancellationToken);
            List<Fix> fixes = [.. Fixes.Select(fix => fix.ToFix(target.Scope))];
            var request = new ChangeRequest(
                Title ?? "", fixes, targets.Hosts, targets.Tags, targets.All, Rollout.ToRollout(), target.Scope, target.Sid, target.Variable);
            return LocalRedirect(Links.Change((await drafts.CreateAsync(Actor, request, cancellationToken)).Id));
        },
        () => LoadAsync(cancellationToken));

    private EditTarget ChosenTarget()
    {
        if (Fixes.Exists(fix => fix.Kind == FixKinds.SecureFolder))
        {
            return Fixes.TrueForAll(fix => fix.Kind == FixKinds.SecureFolder)
                ? EditTarget.FolderPermissions
                : throw Refusal.BadInput("Folders are closed in a change of their own. Drop the other fixes.");
        }

        if (Fixes.Find(fix => fix.Kind == FixKinds.Set) is not { } set)
        {
            return new EditTarget(Scope, Scope == EditScope.UserPath ? Sid?.Trim() : null);
        }

        return Fixes.Count == 1 && Scope == EditScope.MachinePath
            ? EditTarget.MachineVariable(set.Variable?.Trim() ?? "")
            : throw Refusal.BadInput("A variable of the machine PATH is set in a change of its own. Choose Machine PATH, and drop the other fixes.");
    }

    private async Task<HostSelection> SelectAsync(CancellationToken cancellationToken)
    {
        var selection = Targets switch
        {
            DraftTargets.All => new HostSelection(All: true),
            DraftTargets.Matching when Filter.IsSet => new HostSelection(await hostQuery.Names(Filter.ToFilter()).ToListAsync(cancellationToken)),
            _ => new HostSelection((Hosts ?? "").Split([' ', '\t', '\r', '\n', ',', ';'], StringSplitOptions.RemoveEmptyEntries), TagName.Split(Tags)),
        };
        return selection is { Hosts: [], Tags: null or [] } ? throw Refusal.BadInput("No host is selected.") : selection;
    }

    private async Task LoadAsync(CancellationToken cancellationToken)
    {
        KnownTags = await inventory.ListTagsAsync(cancellationToken);
        HostCount = await hostQuery.Names(new HostFilter()).CountAsync(cancellationToken);
        MatchCount = Filter.IsSet ? await hostQuery.Names(Filter.ToFilter()).CountAsync(cancellationToken) : 0;
    }
}
