namespace PathFleet.Core.Security;

/// <summary>Groups that ordinary users are in, such as Users and Everyone.</summary>
public static class BroadGroups
{
    // Reading or writing data, changing the permissions or the owner, and the generic rights that include those.
    private const uint ContentRights = 0x0000_0007 | 0x000C_0000 | 0xD000_0000;

    /// <summary>
    /// The names of those that the descriptor lets read or change the contents, here or in what inherits from it. Denials are
    /// ignored: this is for a warning about secrets, which should not rest on one.
    /// </summary>
    public static IReadOnlyList<string> AdmittedBy(SecurityDescriptor descriptor)
    {
        var sids = descriptor.Dacl?.Where(ace => ace.MayAllow && (ace.Mask & ContentRights) != 0).Select(ace => ace.Sid);
        var principals = (sids ?? [Principal.Everyone]).Select(Principal.Of);
        return [.. principals.Where(principal => principal.Reach == Reach.Broad).Select(principal => principal.Name).Distinct()];
    }
}
