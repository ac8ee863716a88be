using PathFleet.Core.Security;

namespace PathFleet.Core.Securing;

/// <summary>Checks an edit by its effect, apart from how it was made: administrators lose nothing, and nobody loses read or execute.</summary>
internal static class AccessPromise
{
    // An owner's right to read the permissions goes with the ownership.
    private const uint Reading = Rights.ReadAndExecute & ~Rights.ReadControl;

    /// <summary>Who would lose what they must keep; null when nobody would.</summary>
    public static string? BrokenFor(FileAcl before, FileAcl after, HostAccounts accounts)
    {
        if (Lost(before, after, Principal.Administrators) != 0)
        {
            return "Administrators";
        }

        if (Lost(before, after, Principal.System, Principal.Administrators) != 0)
        {
            return "SYSTEM";
        }

        var loser = Named(before).FirstOrDefault(sid => (Lost(before, after, sid) & Reading) != 0);
        return loser is null ? null : Principal.Of(loser, accounts).Name;
    }

    /// <summary>The principals that a descriptor names, without the placeholders.</summary>
    public static IEnumerable<string> Named(FileAcl acl) => (acl.Entries?.Select(ace => ace.Sid) ?? [Principal.Everyone])
        .Append(acl.Owner)
        .Where(sid => sid is not (Principal.CreatorOwner or Principal.OwnerRights))
        .Distinct();

    private static uint Lost(FileAcl before, FileAcl after, params ReadOnlySpan<string> sids) =>
        FolderAccess.Granted(before, sids) & ~FolderAccess.Granted(after, sids);
}
