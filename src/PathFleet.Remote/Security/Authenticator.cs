using System.Net;
using PathFleet.Remote.Security.Kerberos;
using PathFleet.Remote.Security.Ntlm;

namespace PathFleet.Remote.Security;

/// <summary>
/// Picks the mechanism for a logon. NTLM follows Kerberos only when no password was judged, so a wrong one
/// costs a single failed logon. Keep one for many logons: it holds their tickets.
/// </summary>
internal sealed class Authenticator(ConnectionOptions options, TimeProvider time)
{
    private const int LongestName = 512;

    private readonly KerberosTickets _tickets = new(options, time);

    /// <summary>False when the names or this machine rule Kerberos out, so that starting a logon sends nothing anywhere.</summary>
    public bool MayAskDomain(HostCredential credential, ServiceName service) =>
        KerberosObstacle(service) is null && (!options.AllowNtlm || credential.Password is null || Account.Of(credential).Realm is not null);

    /// <summary>Where it <see cref="MayAskDomain"/>, the password may be judged, so call it inside the logon gate.</summary>
    /// <param name="channelBinding">The application data that ties the logon to a TLS connection (RFC 5929).</param>
    public async Task<ISecurityContext> StartAsync(HostCredential credential, ServiceName service, byte[]? channelBinding, CancellationToken cancellationToken)
    {
        var account = Account.Of(credential);
        if (account.User.Length is 0 or > LongestName || account.Domain.Length > LongestName || credential is { Password: null, Keytab: null, TicketCache: null })
        {
            throw LogonErrors.NotPossible(
                HostErrorKind.NoCredential,
                "The credential is incomplete, and anonymous logons are never made.",
                "Give it a user name, and a password, keytab or ticket cache.");
        }

        var obstacle = KerberosObstacle(service);
        if (!options.AllowNtlm || credential.Password is not { } password)
        {
            const string noNtlm = "NTLM is forbidden, or the credential has no password.";
            return obstacle is null
                ? await StartKerberosAsync(credential, service, channelBinding, cancellationToken)
                : throw obstacle.Retold($"{obstacle.Message} {noNtlm}", obstacle.Remedy);
        }

        obstacle ??= account.Realm is null ? NoRealm() : null;
        if (obstacle is not null)
        {
            return Ntlm(new NtlmFallBack(obstacle, WasTried: false));
        }

        try
        {
            await _tickets.EnsureDomainAnswersAsync(credential, cancellationToken);
            return await StartKerberosAsync(credential, service, channelBinding, cancellationToken);
        }
        catch (HostException error) when (error.Kind is not (HostErrorKind.LogonFailed or HostErrorKind.Timeout))
        {
            // After a time-out the password may have been judged; here it was not, or it was accepted.
            return Ntlm(new NtlmFallBack(error, WasTried: true));
        }

        NtlmContext Ntlm(NtlmFallBack why) => new(account, password, service, channelBinding, time) { FallBack = why };
    }

    private static HostException NoRealm() => LogonErrors.NotPossible(
        HostErrorKind.Insecure,
        "Kerberos needs a domain account whose domain is given in DNS form.",
        "Give the credential's domain in DNS form, such as corp.example.");

    private static HostException? KerberosObstacle(ServiceName service)
    {
        if (IPAddress.TryParse(service.Host, out _))
        {
            return LogonErrors.NotPossible(
                HostErrorKind.Insecure,
                $"Kerberos needs a host name, not the address {service.Host}.",
                "Address the host by its DNS name.");
        }

        return Gssapi.IsAvailable ? null : LogonErrors.NotPossible(
            HostErrorKind.Insecure,
            "This machine has no GSSAPI library for Kerberos.",
            "On Linux, install MIT Kerberos (libgssapi-krb5-2 or krb5-libs). "
            + "On Windows, give the host no credential, so that the service's own account is used.");
    }

    private async Task<ISecurityContext> StartKerberosAsync(
        HostCredential credential, ServiceName service, byte[]? channelBinding, CancellationToken cancellationToken)
    {
        try
        {
            return await _tickets.StartAsync(credential, service, channelBinding, cancellationToken);
        }
        catch (HostException error) when (error.IsUnknownService && service.SecondClass is { } second)
        {
            return await _tickets.StartAsync(credential, new ServiceName(second, service.Host), channelBinding, cancellationToken);
        }
    }
}
