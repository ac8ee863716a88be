using PathFleet.Remote.Security;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Smb;

/// <summary>Session setup (MS-SMB2 3.2.4.2.3, 3.2.5.3.1). It ends with a protected session or with an exception.</summary>
internal static class SmbLogon
{
    private const int GuestOrAnonymous = 0x1 | 0x2;
    private const int MostSteps = 4;

    public static Task<SmbResponse> SendAsync(SmbConnection connection, byte[] token) => token.Length is > 0 and <= ushort.MaxValue
        ? connection.SendAsync(0, SmbRequest.SessionSetup(token))
        : throw LogonErrors.NotPossible(HostErrorKind.Protocol, "The logon needs a token that cannot be sent.", "Check that the account is not in so many groups that its ticket exceeds 64 KB.");

    /// <param name="response">To the first token.</param>
    public static async Task FinishAsync(SmbConnection connection, SmbNegotiation negotiation, ISecurityContext security, SmbResponse response)
    {
        for (var step = 1; ; step++)
        {
            if (response.Status is not (NtStatus.Success or NtStatus.MoreProcessingRequired))
            {
                throw Refusal(response.Status, security.Mechanism);
            }

            if (response.Succeeded && (response.Body(2).U16() & GuestOrAnonymous) != 0)
            {
                throw LogonErrors.NotPossible(
                    HostErrorKind.Insecure,
                    "The host offered a guest or anonymous session, which cannot be signed.",
                    "Check the credential's user name and domain, which the host does not know, and turn off guest access on the host.");
            }

            connection.Configure(codec => codec.SessionId = response.Header.SessionId);
            var token = security.Step(response.Data());
            if (response.Succeeded)
            {
                var key = security.IsComplete ? security.SessionKey : throw LogonErrors.Unfinished();
                connection.Configure(codec => codec.Protect(negotiation, key, response));
                return;
            }

            WireReader.Expect(token.Length > 0 && step < MostSteps, "its logon does not end");
            response = await SendAsync(connection, token);
        }
    }

    private static HostException Refusal(NtStatus status, string mechanism)
    {
        var message = $"The host refused the {mechanism} logon ({status.Describe()}).";
        return status switch
        {
            NtStatus.LogonFailure when mechanism == "Kerberos" => LogonErrors.NotPossible(
                HostErrorKind.AccessDenied,
                message,
                $"The domain accepted the credential. If the host's clock is right: {LogonErrors.WrongMachineRemedy("cifs/NAME")}"),
            NtStatus.LogonFailure or NtStatus.WrongPassword or NtStatus.NoSuchUser => LogonErrors.Rejected(message),
            NtStatus.AccountLockedOut => LogonErrors.Rejected(message, "Unlock the account, and find what is using an old password."),
            NtStatus.AccountDisabled or NtStatus.AccountExpired => LogonErrors.Rejected(message, "Enable or extend the account."),
            NtStatus.PasswordExpired or NtStatus.PasswordMustChange => LogonErrors.Rejected(message, "Set a new password for the account, then update the credential."),
            NtStatus.AccountRestriction => LogonErrors.ForbiddenByPolicy(message, LogonErrors.RestrictionRemedy),
            NtStatus.InvalidLogonHours => LogonErrors.ForbiddenByPolicy(message, LogonErrors.HoursRemedy),
            NtStatus.InvalidWorkstation => LogonErrors.ForbiddenByPolicy(message, LogonErrors.WorkstationRemedy),
            NtStatus.LogonTypeNotGranted => LogonErrors.ForbiddenByPolicy(message, LogonErrors.LogonTypeRemedy),
            NtStatus.AuthenticationFirewallFailed => LogonErrors.NotPossible(
                HostErrorKind.AccessDenied, message, $"This is the domain's policy. {LogonErrors.FirewallRemedy}"),
            NtStatus.NtlmBlocked or NtStatus.NotSupported when mechanism == "NTLM" => LogonErrors.NtlmRefused(),
            NtStatus.TimeDifferenceAtDc => LogonErrors.ClockSkew(),
            NtStatus.NoLogonServers or NtStatus.NetlogonNotStarted or NtStatus.TrustedRelationshipFailure => LogonErrors.NotPossible(
                HostErrorKind.ServiceUnavailable, message, "The host cannot reach its domain: check its Netlogon service, its DNS servers and its computer account."),
            NtStatus.RequestNotAccepted or NtStatus.InsufficientResources => LogonErrors.NotPossible(
                HostErrorKind.ServiceUnavailable, message, "The host has all the sessions it can take. Try again later."),
            NtStatus.AccessDenied => LogonErrors.NotPossible(
                HostErrorKind.AccessDenied, message, "Check that the host does not demand encryption on SMB 2.1, and that it knows itself by the name that is dialled."),
            _ => LogonErrors.NotPossible(HostErrorKind.Protocol, message, "Look in the host's Security and SMBServer event logs for the reason."),
        };
    }
}
