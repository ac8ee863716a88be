using System.Formats.Asn1;
using System.Net;
using PathFleet.Core.HostLists;
using PathFleet.Remote.Security;

namespace PathFleet.Remote.Ldap;

/// <summary>
/// Lists the computers in Active Directory: all that match, or none and an error. The framework's LDAP client is not used because
/// on Linux it dials by its own look-up, past the credential's scope, and takes its Kerberos identity from the whole process.
/// </summary>
public sealed class DirectoryReader(ConnectionOptions options, TimeProvider time)
{
    // Some editions of Windows do not have the word in their name.
    private const string RunsWindows =
        "(|(operatingSystem=*Windows*)(operatingSystem=*Azure Stack*)(operatingSystem=*Azure Local*)(operatingSystem=*Hyper-V*))";

    // A cluster's name is an alias of whichever node holds it, and that node is listed already.
    private const string WindowsComputers = $"(objectCategory=computer){RunsWindows}(!(servicePrincipalName=MSClusterVirtualServer/*))";
    private const string Enabled = "(!(userAccountControl:1.2.840.113556.1.4.803:=2))";
    private const string Remedy = "Check that the server is a domain controller, and that the port and the kind of protection go together.";

    private static readonly string[] Attributes = ["name", "dNSHostName", "operatingSystem"];
    private static readonly TimeSpan LongestSearch = TimeSpan.FromMinutes(10);

    /// <summary>Who logs on when the target has no credential.</summary>
    internal NetworkCredential? OwnIdentity { get; init; } = OperatingSystem.IsWindows() ? CredentialCache.DefaultNetworkCredentials : null;

    /// <exception cref="HostException">The list could not be read in full.</exception>
    public async Task<DirectoryListing> ReadAsync(HostTarget server, ILogonGate gate, DirectoryQuery query, CancellationToken cancellationToken)
    {
        var (name, port) = (server.DnsName ?? server.Address, server.Port ?? (query.Ldaps ? 636 : 389));
        RefuseUnusable(server.Credential, query, name);
        try
        {
            await using var socket = await HostPort.OpenAsync(server.Address, port, options.ConnectTimeout, Remedy, time, cancellationToken);
            await using var connection = new LdapConnection(
                query.Ldaps ? await WithinAsync(options.ConnectTimeout, token => LdapLogon.StartTlsAsync(socket, name, query.Authorities, token), cancellationToken) : socket);
            await gate.PassAsync(passed => WithinAsync(options.ReplyTimeout * 2, token => LogOnAsync(connection, server.Credential, name, query.Ldaps, token), passed), cancellationToken);
            return await WithinAsync(LongestSearch, token => SearchAsync(connection, query, token), cancellationToken);
        }
        catch (Exception error) when (error is IOException or AsnContentException)
        {
            throw LdapErrors.Failed($"{name} {(error is IOException ? "closed the connection" : "sent something that is not valid LDAP")} on port {port}.", Remedy, error);
        }
    }

    private void RefuseUnusable(HostCredential? credential, DirectoryQuery query, string name)
    {
        if (credential is null && OwnIdentity is null)
        {
            throw new HostException(HostErrorKind.NoCredential, $"No credential's scope covers {name}.", "Add the server to the scope of a credential that can read the directory.");
        }

        // A bind with no password would be anonymous, and succeed.
        if (query.Ldaps && string.IsNullOrEmpty(credential?.Password))
        {
            throw new HostException(HostErrorKind.NoCredential, "LDAPS needs a credential with a password.", "Use sealed LDAP with a keytab, a ticket cache or the service's own account.");
        }
    }

    private async Task<bool> LogOnAsync(LdapConnection connection, HostCredential? credential, string name, bool insideTls, CancellationToken cancellationToken)
    {
        var service = new ServiceName("ldap", name);
        if (insideTls)
        {
            await LdapLogon.BindWithPasswordAsync(connection, credential!, cancellationToken);
            return true;
        }

        if (credential is null)
        {
            await LdapLogon.BindSealedAsync(connection, new SystemLogon(OwnIdentity!, service, options.AllowNtlm), cancellationToken);
            return true;
        }

        var security = await new Authenticator(options, time).StartAsync(credential, service, channelBinding: null, cancellationToken);
        try
        {
            await LdapLogon.BindSealedAsync(connection, new CredentialLogon(security), cancellationToken);
            return true;
        }
        catch (HostException error) when (security.FallBack?.Explains(error) == true)
        {
            throw security.FallBack.Explain(error);
        }
    }

    private async Task<DirectoryListing> SearchAsync(LdapConnection connection, DirectoryQuery query, CancellationToken cancellationToken)
    {
        var filter = LdapFilter.Encode($"(&{WindowsComputers}{(query.IncludeDisabled ? "" : Enabled)}{(query.Filter is null ? "" : LdapFilter.Bracketed(query.Filter))})");
        var (computers, cookie, pages) = (new List<DirectoryComputer>(), Array.Empty<byte>(), 0);
        do
        {
            var request = LdapRequests.Search(query.BaseDn, filter, Attributes, query.PageSize, cookie);
            var result = await WithinAsync(options.ReplyTimeout, token => ReadPageAsync(connection, request, computers, token), cancellationToken);
            cookie = result.Code != 0 ? throw LdapErrors.OfSearch(result, query.BaseDn)
                : result.Cookie ?? throw LdapErrors.Failed("The server did not say whether there are more pages.", Remedy);
            pages++;
        }
        while (cookie.Length > 0);
        return new DirectoryListing(computers, pages);
    }

    private static async Task<LdapReply.Result> ReadPageAsync(
        LdapConnection connection, Action<AsnWriter> request, List<DirectoryComputer> computers, CancellationToken cancellationToken)
    {
        await connection.SendAsync(request, cancellationToken);
        while (computers.Count <= HostListLimits.MaxRows)
        {
            switch (await connection.ReceiveAsync(cancellationToken))
            {
                case LdapReply.Result result:
                    return result;
                case LdapReply.Entry(var name, var values):
                    computers.Add(new DirectoryComputer(name, values.GetValueOrDefault("name"), values.GetValueOrDefault("dNSHostName"), values.GetValueOrDefault("operatingSystem")));
                    break;
            }
        }

        throw LdapErrors.Failed(FormattableString.Invariant($"More than {HostListLimits.MaxRows:N0} computers match."), "Split the source by OU.");
    }

    private Task<T> WithinAsync<T>(TimeSpan limit, Func<CancellationToken, Task<T>> work, CancellationToken cancellationToken) => Deadline.RunAsync(
        limit, time, work, () => new HostException(HostErrorKind.Timeout, $"The directory did not answer within {limit.TotalSeconds:0.#} s.", Remedy), cancellationToken);
}
