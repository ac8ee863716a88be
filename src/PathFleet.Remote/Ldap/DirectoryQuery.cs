using System.Security.Cryptography.X509Certificates;

namespace PathFleet.Remote.Ldap;

/// <param name="BaseDn">The domain or OU to search, with everything below it.</param>
public sealed record DirectoryQuery(string BaseDn)
{
    /// <summary>Narrows the query, which is always for Windows computers.</summary>
    public string? Filter { get; init; }

    public bool IncludeDisabled { get; init; }

    /// <summary>TLS and a password, instead of Kerberos or NTLM with their own encryption.</summary>
    public bool Ldaps { get; init; }

    /// <summary>The only roots trusted for LDAPS; null for the system's.</summary>
    public X509Certificate2Collection? Authorities { get; init; }

    public int PageSize { get; init; } = 500;
}

public sealed record DirectoryComputer(string DistinguishedName, string? Name, string? DnsName, string? OperatingSystem);

public sealed record DirectoryListing(IReadOnlyList<DirectoryComputer> Computers, int Pages);
