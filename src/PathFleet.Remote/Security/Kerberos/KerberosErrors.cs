using System.Text;

namespace PathFleet.Remote.Security.Kerberos;

/// <summary>Turns the library's status into a failure with its remedy. Call it on the thread that got the status, which holds its text.</summary>
internal static class KerberosErrors
{
    public const string ReachControllers = "Check that DNS or krb5.conf names a domain controller that this machine can reach on port 88.";

    // The library numbers its errors from here, starting with those of RFC 4120 7.5.9.
    private const int Base = -1765328384;

    private enum Code
    {
        AccountExpired = 1,
        UnknownClient = 6,
        UnknownService = 7,
        Policy = 12,
        NoCommonCipher = 14,
        Revoked = 18,
        PasswordExpired = 23,
        WrongPassword = 24,
        WrongKey = 31,
        TicketExpired = 32,
        TicketNotYetValid = 33,
        NotUs = 35,
        ClockSkew = 37,
        Modified = 41,
        WrongKeyVersion = 44,
        NoKey = 45,
        NoDomainController = 156,
        UnknownRealm = 154,
        RealmNotResolved = 220,
        NoDefaultRealm = 224,
    }

    public static bool MeansNoController(int status) =>
        CodeOf(status) is Code.NoDomainController or Code.UnknownRealm or Code.RealmNotResolved;

    public static HostException NoController(string message) =>
        LogonErrors.NotPossible(HostErrorKind.ServiceUnavailable, message, ReachControllers);

    /// <param name="inFile">Whether the secret is in a keytab or a ticket cache.</param>
    public static HostException ForAccount(uint major, int minor, string principal, bool inFile = false)
    {
        var message = Message(major, minor, principal);
        return ForEither(minor, message) ?? CodeOf(minor) switch
        {
            Code.WrongPassword or Code.WrongKey => LogonErrors.Rejected(message, "Update the credential's password or keytab."),
            Code.Revoked or Code.AccountExpired => LogonErrors.Rejected(message, "Unlock, enable or extend the account in the domain."),
            Code.PasswordExpired => LogonErrors.Rejected(message, "Set a new password in the domain, then update the credential."),
            Code.Policy => LogonErrors.ForbiddenByPolicy(
                message, "Lift the account's logon hours, workstation limits or authentication policy."),
            Code.UnknownClient => Denied(message, "Check the credential's user name and domain."),
            _ when inFile => Denied(
                message, "Check that the keytab or ticket cache is readable, current and for this account, and check krb5.conf."),
            _ => Denied(message, "Check the credential's user name and domain, and check krb5.conf."),
        };
    }

    /// <summary>For a failure after the password was accepted, which must not be held against it.</summary>
    public static HostException ForService(uint major, int minor, string principal)
    {
        var message = Message(major, minor, principal);
        return ForEither(minor, message) ?? CodeOf(minor) switch
        {
            Code.UnknownService => new HostException(
                HostErrorKind.AccessDenied,
                message,
                "Address the host by the name of its computer account, or register the alias with setspn.")
            {
                Step = ConnectionStep.Logon,
                IsUnknownService = true,
            },
            Code.Modified or Code.NotUs or Code.WrongKey or Code.WrongKeyVersion or Code.NoKey =>
                Denied(message, LogonErrors.WrongMachineRemedy(principal.Split('@')[0])),
            Code.TicketExpired => Denied(message, "Renew the ticket cache if the credential has one, and check the clocks."),
            _ => Denied(
                message, "Check that the account is enabled and may log on to this host, and that the host's computer account is sound."),
        };
    }

    private static HostException? ForEither(int minor, string message) => CodeOf(minor) switch
    {
        _ when MeansNoController(minor) => NoController(message),
        Code.NoDefaultRealm => LogonErrors.NotPossible(
            HostErrorKind.ServiceUnavailable, message, "Give the credential's domain in DNS form."),
        Code.ClockSkew or Code.TicketNotYetValid => LogonErrors.ClockSkew(),
        Code.NoCommonCipher => Denied(message, "Enable AES for the account and for the host's computer account."),
        _ => null,
    };

    private static Code CodeOf(int status) => (Code)unchecked(status - Base);

    private static HostException Denied(string message, string remedy) =>
        LogonErrors.NotPossible(HostErrorKind.AccessDenied, message, remedy);

    private static string Message(uint major, int minor, string principal) =>
        $"Kerberos failed for {principal}: {(minor == 0 ? Describe((int)major, 1) : Describe(minor, 2))}.";

    private static string Describe(int status, int type)
    {
        uint more = 0;
        return Gssapi.Failed(Gssapi.DisplayStatus(out _, status, type, 0, ref more, out var text))
            ? $"status {status}"
            : Encoding.UTF8.GetString(text.Take()).TrimEnd('\0', '.');
    }
}
