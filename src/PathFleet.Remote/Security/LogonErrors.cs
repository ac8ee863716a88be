namespace PathFleet.Remote.Security;

/// <summary>Failures that read the same whichever mechanism or transport meets them.</summary>
internal static class LogonErrors
{
    public const string RestrictionRemedy =
        "A member of Protected Users needs Kerberos, a blank password cannot be used, and an authentication policy may name other hosts.";

    public const string HoursRemedy = "Widen the account's logon hours.";
    public const string WorkstationRemedy = "Add the machine that runs PathFleet to the account's \"Log On To\" list.";

    public const string LogonTypeRemedy =
        "Grant the account \"Access this computer from the network\" on the host, and keep it out of the right that denies that. "
        + "Hardened hosts deny it to local accounts and to Domain Admins.";

    public const string FirewallRemedy = "Grant the account \"Allowed to authenticate\" on the host's computer account.";

    /// <summary>Only for a wrong, expired, locked or disabled password, since it counts towards suspending the credential.</summary>
    public static HostException Rejected(string message, string? remedy = null) =>
        new(HostErrorKind.LogonFailed, message, remedy) { Step = ConnectionStep.Logon };

    /// <summary>A refusal that a sound password gets too.</summary>
    public static HostException ForbiddenByPolicy(string message, string remedy) =>
        new(HostErrorKind.LogonFailed, message, $"This is the host's or the domain's policy, not a wrong password. {remedy}")
        {
            Step = ConnectionStep.Logon,
            BlamesCredential = false,
            NeedsKerberos = remedy == RestrictionRemedy,
        };

    /// <summary>Null unless the Win32 error (MS-ERREF 2.2) is a policy's refusal of a logon.</summary>
    public static HostException? ForbiddenByPolicy(int win32Error, string message) => win32Error switch
    {
        1327 => ForbiddenByPolicy(message, RestrictionRemedy),
        1328 => ForbiddenByPolicy(message, HoursRemedy),
        1329 => ForbiddenByPolicy(message, WorkstationRemedy),
        1385 => ForbiddenByPolicy(message, LogonTypeRemedy),
        _ => null,
    };

    /// <summary>The logon cannot be made here, which says nothing against the credential.</summary>
    public static HostException NotPossible(HostErrorKind kind, string message, string remedy) =>
        new(kind, message, remedy) { Step = ConnectionStep.Logon };

    public static HostException NtlmRefused() => new(
        HostErrorKind.AccessDenied, "The host does not accept NTLM.", "This is the host's or the domain's policy, so Kerberos has to work.")
    {
        Step = ConnectionStep.Logon,
        NeedsKerberos = true,
    };

    /// <summary>For a ticket that the domain gave and the machine which answered cannot decrypt.</summary>
    public static string WrongMachineRemedy(string service) =>
        "The ticket is for another account than the machine that answered. "
        + $"Look for a stale DNS record, and check with setspn -Q {service} that the name belongs to this host's computer account.";

    public static HostException ClockSkew() => NotPossible(
        HostErrorKind.AccessDenied,
        "Kerberos refused the logon because of clock skew.",
        "Set the clocks of this machine, the host and the domain controller to within five minutes of each other.");

    public static HostException Tampered() => new(
        HostErrorKind.Protocol,
        "A reply failed its integrity check, so it was altered on the way or did not come from the host.",
        "Look for a device between this machine and the host that rewrites traffic, or for another machine using the host's address.")
    {
        Step = ConnectionStep.Signing,
    };

    public static HostException Unfinished() =>
        new(HostErrorKind.Protocol, "The host ended the logon before it had proved itself.") { Step = ConnectionStep.Logon };
}
