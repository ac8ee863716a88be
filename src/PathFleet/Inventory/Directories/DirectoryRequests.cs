using PathFleet.Core.HostLists;
using PathFleet.Storage.Hosts;

namespace PathFleet.Inventory.Directories;

/// <param name="Server">The DNS name of a domain controller.</param>
/// <param name="BaseDn">The OU or domain to search, with everything below it.</param>
/// <param name="Filter">An LDAP filter that narrows the Windows computers there.</param>
/// <param name="CaCertificate">For LDAPS: the authority to trust, in PEM, instead of the system's.</param>
/// <param name="Credential">For the query. Without one, the credential whose scope covers the server.</param>
/// <param name="HostCredential">Given to the hosts that the source adds, as is the transport.</param>
/// <param name="Cron">When to sync, in UTC. Null or empty to sync only on request.</param>
internal sealed record DirectoryDefinition(
    string Name,
    string Server,
    string BaseDn,
    string? Filter = null,
    bool IncludeDisabled = false,
    DirectoryProtection Protection = DirectoryProtection.Sealed,
    int? Port = null,
    string? CaCertificate = null,
    string? Credential = null,
    string? HostCredential = null,
    Transport Transport = Transport.Registry,
    IReadOnlyList<string>? Tags = null,
    string? Cron = DirectoryDefinition.Hourly)
{
    public const string Hourly = "30 * * * *";
}

/// <param name="Hosts">How many hosts it keeps, missing ones included.</param>
/// <param name="LastError">Why the last attempt failed; null when it did not.</param>
internal sealed record DirectorySummary(
    string Name, DirectoryDefinition Definition, int Hosts, int Missing, DateTimeOffset? LastAttemptAt, DateTimeOffset? LastSyncAt, string? LastError);

/// <param name="Found">Computers that the query returned, in this many pages.</param>
/// <param name="Missing">Hosts of this source that the directory does not list now.</param>
/// <param name="LeftAlone">Computers that another source keeps, or that someone removed from PathFleet.</param>
/// <param name="Rejected">Computers whose name is not a host name.</param>
internal sealed record SyncReply(int Found, int Pages, int Added, int Updated, int Missing, int LeftAlone, IReadOnlyList<string> Rejected, bool Preview);

internal sealed record MissingHost(string Name, DateTimeOffset Since);
