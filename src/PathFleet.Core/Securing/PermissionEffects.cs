using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Security;

namespace PathFleet.Core.Securing;

/// <summary>A plan for permissions, as a reviewer needs it.</summary>
/// <param name="Owned">The first of the files and folders that Administrators takes from an owner who is no administrator.</param>
public sealed record PermissionEffects(
    IReadOnlyList<ChangedFolder> Folders, IReadOnlyList<RightsChange> Rights, IReadOnlyList<OwnedFile> Owned, int OwnedCount)
{
    private const int MostOwned = 50;

    public static PermissionEffects None { get; } = new([], [], [], 0);

    public static PermissionEffects Of(PermissionPlan plan, Places read, HostAccounts accounts)
    {
        var trees = plan.Tops.Where(top => top.IsWhole).Select(top => top.Path).ToList();
        string FolderOf(AclStep step) => trees.Find(tree => FolderSyntax.IsWithin(step.Path, tree)) ?? step.Path;
        var folders = plan.Steps.GroupBy(FolderOf, StringComparer.OrdinalIgnoreCase).ToList();
        var owned = plan.Steps.Where(step => step.ChangesOwner && Principal.Of(step.Before.Owner, accounts).Reach != Reach.Harmless)
            .ToList();
        return new PermissionEffects(
            [.. folders.Select(steps => Describe(steps, trees.Contains(steps.Key), read))],
            [.. folders.SelectMany(steps => RightsChanges(steps, trees.Contains(steps.Key), accounts))],
            [.. owned.Take(MostOwned).Select(step => new OwnedFile(step.Path, Principal.Of(step.Before.Owner, accounts).Name))],
            owned.Count);
    }

    private static ChangedFolder Describe(IGrouping<string, AclStep> steps, bool isTree, Places read)
    {
        var own = steps.FirstOrDefault(step => step.Path.Length == steps.Key.Length);
        var subfolders = steps.Count(step => step != own && read.Find(step.Path)?.Kind == FileKind.Folder);
        var files = steps.Count(step => step != own) - subfolders;
        return new ChangedFolder(steps.Key, isTree, subfolders, files, own?.Before.Sddl, own?.After.Sddl);
    }

    private static IEnumerable<RightsChange> RightsChanges(IGrouping<string, AclStep> steps, bool isTree, HostAccounts accounts)
    {
        var changes =
            from step in steps.DistinctBy(step => (step.Before, step.After))
            from sid in AccessPromise.Named(step.Before).Union(AccessPromise.Named(step.After))
            let principal = Principal.Of(sid, accounts)
            where principal.Reach != Reach.Harmless
            let before = Held(step.Before, sid, isTree)
            let after = Held(step.After, sid, isTree)
            group (Lost: before & ~after, Gained: after & ~before) by principal.Name;
        return
            from account in changes
            let lost = account.Aggregate(0u, (mask, change) => mask | change.Lost) & ~Security.Rights.ReadAndExecute
            let gained = account.Aggregate(0u, (mask, change) => mask | change.Gained) & ~Security.Rights.ReadAndExecute
            where (lost | gained) != 0
            select new RightsChange(steps.Key, account.Key, lost == 0 ? null : Security.Rights.Describe(lost), gained == 0 ? null : Security.Rights.Describe(gained));
    }

    /// <summary>By its own entries and by ownership. In a tree, also by what is handed down to files that are yet to come.</summary>
    private static uint Held(FileAcl acl, string sid, bool withInheritable)
    {
        var entries = (acl.Entries ?? [new Ace(0, 0, Security.Rights.FullControl, Principal.Everyone)])
            .Where(ace => ace.MayAllow && ace.Sid == sid && (withInheritable || !ace.IsInheritOnly));
        return entries.Aggregate(acl.Owner == sid ? Security.Rights.WriteDac : 0, (mask, ace) => mask | ace.SpecificMask);
    }
}

/// <param name="IsTree">False for a folder above, of which only its own descriptor changes.</param>
/// <param name="Subfolders">How many change.</param>
/// <param name="Before">The folder's own descriptor as SDDL; null when only what is in it changes.</param>
public sealed record ChangedFolder(string Path, bool IsTree, int Subfolders, int Files, string? Before, string? After);

/// <param name="Loses">In words, such as "create files, create folders"; null for nothing.</param>
/// <param name="Gains">Only a plan that takes another back gives anything.</param>
public sealed record RightsChange(string Folder, string Account, string? Loses, string? Gains);

public sealed record OwnedFile(string Path, string Owner);
