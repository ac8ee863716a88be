using PathFleet.Core.Observations;

namespace PathFleet.Core.Security;

/// <summary>The access check of MS-DTYP 2.5.3.2, asked both ways: what somebody may do, and who may do something.</summary>
internal static class FolderAccess
{
    /// <summary>Null when the folder's permissions were not read, or are damaged.</summary>
    public static FileAcl? AclOf(FolderFacts? facts) => facts?.SecurityDescriptor is { } bytes ? FileAcl.Read(bytes.Span) : null;

    /// <summary>What somebody who is this principal, or in it, may do, with the groups that everybody is in.</summary>
    public static uint Granted(FileAcl acl, params ReadOnlySpan<string> sids)
    {
        HashSet<string> token = [.. sids, .. GroupsOf(sids[0])];
        if (acl.Entries is null)
        {
            return Rights.FullControl;
        }

        var granted = token.Contains(acl.Owner) && !LimitsOwner(acl) ? Rights.ReadControl | Rights.WriteDac : 0;
        var denied = 0u;
        foreach (var ace in acl.Entries.Where(ace => !ace.IsInheritOnly && token.Contains(SubjectOf(ace, acl))))
        {
            denied |= ace.SurelyDenies ? ace.SpecificMask : 0;
            granted |= ace.MayAllow ? ace.SpecificMask & ~denied : 0;
        }

        return granted;
    }

    /// <summary>Each principal, short of an administrator, that an entry of its own or ownership gives one of these rights. Widest first.</summary>
    public static IEnumerable<Grant> Holders(FileAcl acl, uint rights, HostAccounts accounts)
    {
        // On most folders nobody does, and an audit asks about each many times.
        if ((acl.RightsOfOthers & rights) == 0)
        {
            return [];
        }

        return Grants(acl, accounts)
            .Where(grant => grant.Principal.Reach > Reach.Harmless && (grant.Mask & rights) != 0)
            .DistinctBy(grant => grant.Sid)
            .OrderByDescending(grant => grant.Principal.Reach);
    }

    /// <summary>The most that anybody short of an administrator can hold, whatever is denied and whoever the accounts turn out to be.</summary>
    public static uint RightsOfOthers(FileAcl acl)
    {
        if (acl.Entries is null)
        {
            return Rights.FullControl;
        }

        var rights = Principal.Of(acl.Owner).Reach > Reach.Harmless ? Rights.WriteDac : 0;
        foreach (var ace in acl.Entries)
        {
            if (ace.MayAllow && !ace.IsInheritOnly && Principal.Of(SubjectOf(ace, acl)).Reach > Reach.Harmless)
            {
                rights |= ace.SpecificMask;
            }
        }

        return rights;
    }

    private static IEnumerable<Grant> Grants(FileAcl acl, HostAccounts accounts)
    {
        if (acl.Entries is null)
        {
            yield return new Grant(Principal.Everyone, Principal.Of(Principal.Everyone), Rights.FullControl, GrantBasis.NoList);
            yield break;
        }

        var denied = new Dictionary<string, uint>();
        foreach (var ace in acl.Entries.Where(ace => !ace.IsInheritOnly))
        {
            var sid = SubjectOf(ace, acl);
            if (ace.SurelyDenies)
            {
                denied[sid] = denied.GetValueOrDefault(sid) | ace.SpecificMask;
            }
            else if (ace.MayAllow)
            {
                var barred = GroupsOf(sid).Append(sid).Aggregate(0u, (mask, each) => mask | denied.GetValueOrDefault(each));
                var basis = ace.IsInherited ? GrantBasis.InheritedEntry : GrantBasis.Entry;
                yield return new Grant(sid, Principal.Of(sid, accounts), ace.SpecificMask & ~barred, basis);
            }
        }

        if (!LimitsOwner(acl))
        {
            yield return new Grant(acl.Owner, Principal.Of(acl.Owner, accounts), Rights.WriteDac, GrantBasis.Ownership);
        }
    }

    private static string SubjectOf(Ace ace, FileAcl acl) => ace.Sid == Principal.OwnerRights ? acl.Owner : ace.Sid;

    private static bool LimitsOwner(FileAcl acl) => acl.Entries!.Any(ace => !ace.IsInheritOnly && ace.Sid == Principal.OwnerRights);

    // Whoever logs on is also in these, so what they are allowed or denied holds for everybody.
    private static string[] GroupsOf(string sid) =>
        Principal.IsGuest(sid) ? [Principal.Everyone] : [Principal.Everyone, Principal.AuthenticatedUsers, Principal.Users];
}

internal enum GrantBasis
{
    Entry,
    InheritedEntry,
    Ownership,
    NoList,
}

internal sealed record Grant(string Sid, Principal Principal, uint Mask, GrantBasis Basis)
{
    /// <summary>What gives the principal its access, as a phrase that follows "through".</summary>
    /// <param name="right">The right in question, which <paramref name="deed"/> puts in words.</param>
    public string Through(uint right, string deed) => Basis switch
    {
        GrantBasis.NoList => "having no access control list at all",
        GrantBasis.Ownership => "ownership, which allows changing the permissions",
        _ when (Mask & right) != 0 => $"the right to {deed}{Rights.AsShownByExplorer(Mask)}",
        _ when (Mask & Rights.WriteDac) != 0 => "the right to change permissions",
        _ => "the right to take ownership",
    };
}
