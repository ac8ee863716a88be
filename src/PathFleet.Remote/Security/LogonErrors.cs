namespace PathFleet.Remote.Security;

/// <summary>Failures that read the same whichever mechanism or transport meets them.</summary>
internal static class LogonErrors
{
    /// <summary>Only for what a wrong or unusable credential causes, since this kind counts towards suspending it.</summary>
    public static HostException Rejected(string message, string? remedy = null) =>
        new(HostErrorKind.LogonFailed, message, remedy) { Step = ConnectionStep.Logon };

    /// <summary>The logon cannot be made here, which says nothing against the credential.</summary>
    public static HostException NotPossible(HostErrorKind kind, string message, string remedy) =>
        new(kind, message, remedy) { Step = ConnectionStep.Logon };

    public static HostException NtlmRefused() => NotPossible(
        HostErrorKind.AccessDenied,
        "The host does not accept NTLM.",
        "Use Kerberos: address the host by its DNS name, and give the credential's domain in DNS form.");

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
