using System.Text;

namespace PathFleet.Remote.Security.Kerberos;

/// <summary>Turns the library's status into a failure with its remedy. Call it on the thread that got the status, which holds its text.</summary>
internal static class KerberosErrors
{
    // The library numbers its errors from here, starting with those of RFC 4120 7.5.9.
    private const int Base = -1765328384;

    private enum Code
    {
        AccountExpired = 1,
        UnknownClient = 6,
        UnknownService = 7,
        Policy = 12,
        Revoked = 18,
        PasswordExpired = 23,
        WrongPassword = 24,
        WrongKey = 31,
        TicketNotYetValid = 33,
        ClockSkew = 37,
        NoDomainController = 156,
        UnknownRealm = 154,
        RealmNotResolved = 220,
        NoDefaultRealm = 224,
    }

    public static HostException From(uint major, int minor, string principal)
    {
        var message = $"Kerberos failed for {principal}: {(minor == 0 ? Describe((int)major, 1) : Describe(minor, 2))}.";
        return (Code)unchecked(minor - Base) switch
        {
            Code.WrongPassword or Code.WrongKey => LogonErrors.Rejected(message, "Update the credential's password or keytab."),
            Code.Revoked or Code.AccountExpired => LogonErrors.Rejected(message, "Unlock, enable or extend the account in the domain."),
            Code.PasswordExpired => LogonErrors.Rejected(message, "Set a new password in the domain, then update the credential."),
            Code.Policy => LogonErrors.ForbiddenByPolicy(message, "Lift the account's logon hours, workstation limits or authentication policy."),
            Code.ClockSkew or Code.TicketNotYetValid => LogonErrors.ClockSkew(),
            Code.UnknownClient => LogonErrors.NotPossible(HostErrorKind.AccessDenied, message, "Check the credential's user name and domain."),
            Code.UnknownService => LogonErrors.NotPossible(
                HostErrorKind.AccessDenied, message, "Address the host by the name of its computer account, or register the alias with setspn."),
            Code.NoDomainController or Code.UnknownRealm or Code.RealmNotResolved or Code.NoDefaultRealm => LogonErrors.NotPossible(
                HostErrorKind.ServiceUnavailable,
                message,
                "Give the credential's domain in DNS form, and check that DNS or krb5.conf names a domain controller that this machine can reach on port 88."),
            _ => LogonErrors.NotPossible(
                HostErrorKind.AccessDenied, message, "Check that the keytab or ticket cache is readable, current and for this account, and check krb5.conf."),
        };
    }

    /// <summary>For a failure after the password was accepted, which must not be held against it.</summary>
    public static HostException ForService(uint major, int minor, string principal)
    {
        var error = From(major, minor, principal);
        return error.Kind == HostErrorKind.LogonFailed
            ? LogonErrors.NotPossible(HostErrorKind.AccessDenied, error.Message, "Check that the account is enabled and may log on to this host, and that the host's computer account is sound.")
            : error;
    }

    private static string Describe(int status, int type)
    {
        uint more = 0;
        return Gssapi.Failed(Gssapi.DisplayStatus(out _, status, type, 0, ref more, out var text))
            ? $"status {status}"
            : Encoding.UTF8.GetString(text.Take()).TrimEnd('\0', '.');
    }
}
