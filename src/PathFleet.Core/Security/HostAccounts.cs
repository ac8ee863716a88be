namespace PathFleet.Core.Security;

/// <summary>What a host said about the accounts in its permissions.</summary>
/// <param name="Administrators">The SIDs of that group's direct members; null when they were not read.</param>
/// <param name="Names">One for each SID that was asked about.</param>
public sealed record HostAccounts(IReadOnlyList<string>? Administrators, IReadOnlyList<AccountName> Names)
{
    public static HostAccounts Unknown { get; } = new(null, []);

    /// <summary>Those of the SIDs in these permissions that only the host can explain, in order.</summary>
    public static IReadOnlyList<string> SidsToAskAbout(IEnumerable<FileAcl?> acls) =>
    [
        .. acls.OfType<FileAcl>().Distinct()
            .SelectMany(acl => (acl.Entries ?? []).Select(ace => ace.Sid).Append(acl.Owner))
            .Distinct()
            .Where(Principal.NeedsLookUp)
            .Order(StringComparer.Ordinal),
    ];

    public string? NameOf(string sid) => Names.FirstOrDefault(account => account.Sid == sid)?.Name;
}

/// <param name="Name">Such as <c>CORP\ann</c>; null when the host has no name for it, or would not say.</param>
public sealed record AccountName(string Sid, string? Name);
