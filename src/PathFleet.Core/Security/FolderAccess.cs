using PathFleet.Core.Observations;

namespace PathFleet.Core.Security;

/// <summary>Finds who, short of an administrator, can put something into a folder (MS-DTYP 2.5.3.2).</summary>
internal static class FolderAccess
{
    public const uint AddFile = 0x2;
    public const uint AddSubfolder = 0x4;

    private const uint Write = 0x116;
    private const uint Modify = 0x3_01BF;
    private const uint FullControl = 0xF_01FF;
    private const uint WriteDac = 0x4_0000;
    private const uint WriteOwner = 0x8_0000;
    private const uint GenericAll = 0x1000_0000;
    private const uint GenericWrite = 0x4000_0000;

    /// <summary>Null when the folder's permissions were not read, or are damaged.</summary>
    public static SecurityDescriptor? DescriptorOf(FolderFacts? facts) =>
        facts?.SecurityDescriptor is { } bytes ? SecurityDescriptor.Parse(bytes.Span) : null;

    /// <summary>The principal of widest reach that holds <paramref name="right"/> or can give it to itself; null when there is none.</summary>
    public static Grant? WidestGrant(SecurityDescriptor descriptor, uint right)
    {
        if (descriptor.Dacl is null)
        {
            return new Grant(Principal.Of(Principal.Everyone), "having no access control list at all");
        }

        // An account that made a folder owns it and has full control. Nearly always it is the administrator who installed the program.
        return Grants(descriptor, right)
            .Select(grant => (grant.Sid, Grant: new Grant(Principal.Of(grant.Sid), grant.Right)))
            .Where(item => item.Grant.Principal.Reach > (item.Sid == descriptor.Owner ? Reach.Undetermined : Reach.Harmless))
            .Select(item => item.Grant)
            .MaxBy(grant => grant.Principal.Reach);
    }

    private static IEnumerable<(string Sid, string Right)> Grants(SecurityDescriptor descriptor, uint right)
    {
        var denied = new Dictionary<string, uint>();
        var ownerIsLimited = false;
        foreach (var ace in descriptor.Dacl!.Where(ace => !ace.IsInheritOnly))
        {
            ownerIsLimited |= ace.Sid == Principal.OwnerRights;
            var sid = ace.Sid == Principal.OwnerRights ? descriptor.Owner ?? ace.Sid : ace.Sid;
            if (ace.SurelyDenies)
            {
                denied[sid] = denied.GetValueOrDefault(sid) | Specific(ace.Mask);
            }
            else if (ace.MayAllow && Name(Specific(ace.Mask) & ~DeniedTo(sid, denied), right) is { } name)
            {
                yield return (sid, name);
            }
        }

        if (descriptor.Owner is not null && !ownerIsLimited)
        {
            yield return (descriptor.Owner, "ownership, which allows changing the permissions");
        }
    }

    // Whoever logs on is also in Everyone, Authenticated Users and Users, so an earlier deny for one of those binds them too.
    private static uint DeniedTo(string sid, Dictionary<string, uint> denied) =>
        denied.GetValueOrDefault(sid) | denied.GetValueOrDefault(Principal.Everyone)
        | (Principal.IsGuest(sid) ? 0 : denied.GetValueOrDefault(Principal.AuthenticatedUsers) | denied.GetValueOrDefault(Principal.Users));

    private static uint Specific(uint mask) =>
        (mask & GenericAll) != 0 ? uint.MaxValue : (mask & GenericWrite) != 0 ? mask | Write : mask;

    private static string? Name(uint granted, uint right) =>
        (granted & right) != 0 ? $"the right to create {(right == AddFile ? "files" : "folders")}{AsShownByExplorer(granted)}"
        : (granted & WriteDac) != 0 ? "the right to change permissions"
        : (granted & WriteOwner) != 0 ? "the right to take ownership"
        : null;

    private static string AsShownByExplorer(uint granted) =>
        (granted & FullControl) == FullControl ? " (Full control)" : (granted & Modify) == Modify ? " (Modify)" : (granted & Write) == Write ? " (Write)" : "";
}

/// <param name="Right">What gives the principal its access, as a phrase that follows "through".</param>
internal sealed record Grant(Principal Principal, string Right);
