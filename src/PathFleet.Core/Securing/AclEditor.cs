using PathFleet.Core.Security;

namespace PathFleet.Core.Securing;

/// <summary>
/// Takes write access out of one descriptor. Entries are cut where they stand, inherited ones too. In a tree that Windows has
/// kept in order that gives what inheritance would; in any other it still takes nobody's read access and gives nobody more.
/// </summary>
/// <param name="also">The accounts that lose their write access besides the broad groups.</param>
internal sealed class AclEditor(HostAccounts accounts, IReadOnlyCollection<string> also)
{
    private const uint Replacing = Rights.Delete | Rights.DeleteChild | Rights.Control;
    private const int Inheritance = Ace.ToFiles | Ace.ToFolders | Ace.OneLevel;

    private static readonly string[] Keepers = [Principal.System, Principal.Administrators];

    /// <summary>Whether this principal's own entries are cut.</summary>
    public bool Cuts(string sid) => ReachOf(sid) == Reach.Broad || (also.Contains(sid) && IsUnprivileged(sid));

    public bool IsUnprivileged(string sid) => ReachOf(sid) != Reach.Harmless;

    /// <summary>Whether closing would take more from it than entries that its parent no longer hands down.</summary>
    public bool IsOpen(FileAcl acl) =>
        IsUnprivileged(acl.Owner)
            || acl.Entries?.Any(ace => ace.MayAllow && Cuts(ace.Sid) && (ace.SpecificMask & ~Rights.ReadAndExecute) != 0) != false;

    /// <summary>The folder to close. If anything changes, it stops inheriting.</summary>
    public FileAcl CloseTop(FileAcl acl, FileAcl? parent)
    {
        var closed = Close(
            acl, isFolder: true, ace => ace.Sid == acl.Owner && parent is not null ? HandedDown(parent, ace.Sid) : Rights.FullControl);
        return closed.Equals(acl) ? acl : Protect(closed);
    }

    /// <param name="parent">As it will be.</param>
    public FileAcl CloseBelow(FileAcl acl, FileAcl parent, bool isFolder) => Close(acl, isFolder, ace => HandedDown(parent, ace.Sid));

    /// <summary>A folder above: it loses the rights that replace what is below, and hands down exactly what it did.</summary>
    public FileAcl Guard(FileAcl acl, FileAcl? parent)
    {
        var entries = EntriesOf(acl, flags: 0);
        var guarded = new List<Ace>();
        var wasInherited = false;
        foreach (var ace in entries)
        {
            var isCreators = ace.IsInherited
                && ace.Sid == acl.Owner
                && IsUnprivileged(ace.Sid)
                && parent is not null
                && HandedDown(parent, ace.Sid) == 0;
            if (!ace.MayAllow || ace.IsInheritOnly || (ace.SpecificMask & Replacing) == 0 || !(Cuts(ace.Sid) || isCreators))
            {
                guarded.Add(ace);
                continue;
            }

            var here = ace.WithFlags(ace.Flags & ~Inheritance) with { Mask = ace.SpecificMask };
            guarded.AddRange(ForKeepers(here, [.. entries, .. guarded]));
            guarded.AddRange((here.Mask & ~Replacing) == 0 ? [] : [here with { Mask = here.Mask & ~Replacing }]);
            guarded.AddRange(ace.IsInheritable ? [ace.WithFlags(ace.Flags | Ace.InheritOnly)] : []);
            wasInherited |= ace.IsInherited;
        }

        // An inherited entry would come back with the parent's next edit.
        var result = new FileAcl(OwnerFor(acl), guarded, acl.IsProtected, acl.IsAutoInherited);
        return wasInherited ? Protect(result) : result;
    }

    // The order stays, since moving a denial forward could take somebody's access.
    private static FileAcl Protect(FileAcl acl) =>
        new(acl.Owner, [.. acl.Entries!.Select(ace => ace.WithFlags(ace.Flags & ~Ace.Inherited)).Distinct()], isProtected: true, acl.IsAutoInherited);

    private static IReadOnlyList<Ace> EntriesOf(FileAcl acl, int flags) =>
        acl.Entries ?? [new Ace(0, (byte)flags, Rights.FullControl, Principal.Everyone)];

    private static uint HandedDown(FileAcl parent, string sid) => Allowed(parent.Entries ?? [], sid, ace => ace.IsInheritable);

    private static uint Allowed(IEnumerable<Ace> entries, string sid, Func<Ace, bool> where) =>
        entries.Where(ace => ace.Type == 0 && ace.Sid == sid && where(ace)).Aggregate(0u, (mask, ace) => mask | ace.SpecificMask);

    /// <summary>Whether these entries allow the principal all that this one does, wherever it applies.</summary>
    private static bool Cover(IReadOnlyList<Ace> entries, string sid, Ace ace)
    {
        bool Holds(Func<Ace, bool> where) => (ace.SpecificMask & ~Allowed(entries, sid, where)) == 0;
        bool Reaches(byte flag) =>
            (ace.Flags & flag) == 0 || Holds(other => (other.Flags & flag) != 0 && (other.Flags & ~ace.Flags & Ace.OneLevel) == 0);
        return (ace.IsInheritOnly || Holds(other => !other.IsInheritOnly)) && Reaches(Ace.ToFiles) && Reaches(Ace.ToFolders);
    }

    /// <summary>Administrators and SYSTEM may have had their access only through the group that is being cut.</summary>
    private List<Ace> ForKeepers(Ace cut, IReadOnlyList<Ace> entries) => ReachOf(cut.Sid) != Reach.Broad || Principal.IsGuest(cut.Sid)
        ? []
        : [.. Keepers.Where(keeper => !Cover(entries, keeper, cut)).Select(keeper => cut with { Sid = keeper })];

    /// <param name="stillInherited">What an inherited entry keeps besides reading. A creator's has no source once the owner changes.</param>
    private FileAcl Close(FileAcl acl, bool isFolder, Func<Ace, uint> stillInherited)
    {
        var entries = EntriesOf(acl, isFolder ? Ace.ToFiles | Ace.ToFolders : 0);
        var everybodys = FolderAccess.Granted(acl, Principal.Users);
        var closed = new List<Ace>();
        foreach (var ace in entries)
        {
            var isCut = Cuts(ace.Sid);
            var allowed = isCut ? 0 : ace.IsInherited && IsUnprivileged(ace.Sid) ? stillInherited(ace) : Rights.FullControl;
            var kept = ace.SpecificMask & (allowed | Rights.ReadAndExecute);
            if (!ace.MayAllow || kept == ace.SpecificMask)
            {
                closed.Add(ace);
                continue;
            }

            closed.AddRange(ForKeepers(ace, [.. entries, .. closed]));
            var isNeedless = kept == 0
                || (kept == Rights.Synchronize && Cover([.. entries.Where(other => other != ace && (other.SpecificMask & 0x1) != 0)], ace.Sid, ace with { Mask = kept }))
                || (!isCut && allowed == 0 && !ace.IsInheritable && (kept & ~everybodys) == 0);
            closed.AddRange(isNeedless ? [] : [ace with { Mask = kept }]);
        }

        return new FileAcl(OwnerFor(acl), closed, acl.IsProtected, acl.IsAutoInherited);
    }

    private string OwnerFor(FileAcl acl) => IsUnprivileged(acl.Owner) ? Principal.Administrators : acl.Owner;

    private Reach ReachOf(string sid) => Principal.Of(sid, accounts).Reach;
}
