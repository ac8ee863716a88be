using PathFleet.Core.Paths;

namespace PathFleet.Core.Security;

/// <summary>Who a SID stands for (MS-DTYP 2.4.2.4). SIDs are compared and not names, which are localised.</summary>
internal sealed record Principal(string Name, Reach Reach)
{
    public const string Everyone = "S-1-1-0";
    public const string AuthenticatedUsers = "S-1-5-11";
    public const string Users = "S-1-5-32-545";
    public const string Administrators = "S-1-5-32-544";
    public const string System = "S-1-5-18";
    public const string CreatorOwner = "S-1-3-0";
    public const string OwnerRights = "S-1-3-4";

    private const string TrustedInstaller = "S-1-5-80-956008885-3418522649-1831038044-1853292631-2271478464";

    /// <summary>With the name and the membership that its host gave.</summary>
    public static Principal Of(string sid, HostAccounts accounts)
    {
        var known = Of(sid);
        if (!NeedsLookUp(sid))
        {
            return known;
        }

        var reach = known.Reach switch
        {
            _ when accounts.Administrators?.Contains(sid) == true => Reach.Harmless,
            Reach.Undetermined when accounts.Administrators is not null => Reach.Ordinary,
            _ => known.Reach,
        };
        return new Principal(accounts.NameOf(sid) is { } name ? Wording.Show(name) : known.Name, reach);
    }

    public static bool NeedsLookUp(string sid) => Of(sid).Reach is Reach.Undetermined or Reach.Service;

    public static Principal Of(string sid) => sid switch
    {
        Everyone => new("Everyone", Reach.Broad),
        AuthenticatedUsers => new("Authenticated Users", Reach.Broad),
        Users => new("Users", Reach.Broad),
        "S-1-2-0" => new("Local", Reach.Broad),
        "S-1-2-1" => new("Console Logon", Reach.Broad),
        "S-1-5-2" => new("Network", Reach.Broad),
        "S-1-5-3" => new("Batch", Reach.Broad),
        "S-1-5-4" => new("Interactive", Reach.Broad),
        "S-1-5-7" => new("Anonymous", Reach.Broad),
        "S-1-5-13" => new("Terminal Server User", Reach.Broad),
        "S-1-5-14" => new("Remote Interactive Logon", Reach.Broad),
        "S-1-5-15" => new("This Organization", Reach.Broad),
        "S-1-5-113" => new("Local account", Reach.Broad),
        "S-1-5-32-546" => new("Guests", Reach.Broad),
        "S-1-5-32-547" => new("Power Users", Reach.Broad),
        "S-1-5-32-555" => new("Remote Desktop Users", Reach.Broad),
        "S-1-5-6" => new("Service", Reach.Service),
        "S-1-5-17" => new("IUSR", Reach.Service),
        "S-1-5-19" => new("Local Service", Reach.Service),
        "S-1-5-20" => new("Network Service", Reach.Service),
        "S-1-5-32-568" => new("IIS_IUSRS", Reach.Service),

        // SYSTEM, administrators, and the server and backup operators, who can make themselves administrators.
        System => new("SYSTEM", Reach.Harmless),
        Administrators => new("Administrators", Reach.Harmless),
        "S-1-5-114" => new("Local administrator accounts", Reach.Harmless),
        "S-1-5-32-549" => new("Server Operators", Reach.Harmless),
        "S-1-5-32-551" => new("Backup Operators", Reach.Harmless),
        TrustedInstaller => new("TrustedInstaller", Reach.Harmless),

        // Creator placeholders grant nothing by themselves, and an app container needs its user to have the right as well.
        CreatorOwner => new("Creator Owner", Reach.Harmless),
        OwnerRights => new("Owner Rights", Reach.Harmless),
        "S-1-15-2-1" => new("All Application Packages", Reach.Harmless),
        "S-1-15-2-2" => new("All Restricted Application Packages", Reach.Harmless),
        _ when Under(sid, "S-1-3-") || Under(sid, "S-1-15-") => new(sid, Reach.Harmless),
        _ when Under(sid, "S-1-5-80-") || Under(sid, "S-1-5-82-") => new($"the service account {sid}", Reach.Service),
        _ when Under(sid, "S-1-5-21-") => InDomain(sid),
        _ => new(sid, Reach.Undetermined),
    };

    /// <summary>Whether its members are outside Authenticated Users, and so outside Users.</summary>
    public static bool IsGuest(string sid) => sid is "S-1-5-7" or "S-1-5-32-546";

    private static bool Under(string sid, string prefix) => sid.StartsWith(prefix, StringComparison.Ordinal);

    private static Principal InDomain(string sid) => sid[(sid.LastIndexOf('-') + 1)..] switch
    {
        "513" => new("Domain Users", Reach.Broad),
        "514" => new("Domain Guests", Reach.Broad),
        "515" => new("Domain Computers", Reach.Broad),
        "500" => new("Administrator", Reach.Harmless),
        "512" => new("Domain Admins", Reach.Harmless),
        "518" => new("Schema Admins", Reach.Harmless),
        "519" => new("Enterprise Admins", Reach.Harmless),
        _ => new(sid, Reach.Undetermined),
    };
}

/// <summary>How much it matters that a principal can plant a file, from least to most.</summary>
internal enum Reach
{
    Harmless,

    /// <summary>An account or group that may or may not be an administrator.</summary>
    Undetermined,

    /// <summary>An account or group that the host's Administrators does not list.</summary>
    Ordinary,
    Service,
    Broad,
}
