using System.Globalization;
using Microsoft.Management.Infrastructure;
using PathFleet.Remote.Security;

namespace PathFleet.Remote.Cim.Mmi;

/// <summary>Sorts the errors of Windows's CIM client by code, since their texts are localised.</summary>
internal static class MmiErrors
{
    private const uint Win32Facility = 0x8007;
    private const uint LogonFailure = 0x8007052E;
    private const uint AccountLockedOut = 0x80070775;
    private const uint CannotConnect = 0x80338012;
    private const uint HostUnreachable = 0x80338126;
    private const uint NotInTrustedHosts = 0x803380E4;

    // WinRM reports a wrong NTLM password as access denied, so at logon that must count towards the lockout limit.
    public static HostException AtLogon(CimException error) => ForbiddenByPolicy(error) ?? Code(error) switch
    {
        var code when code is LogonFailure or AccountLockedOut || error.NativeErrorCode == NativeErrorCode.AccessDenied =>
            new HostException(HostErrorKind.LogonFailed, $"The host rejected the logon. {error.Message.Trim()}", cause: error),
        CannotConnect or HostUnreachable => Lost(error),
        NotInTrustedHosts => new HostException(
            HostErrorKind.Insecure,
            "Windows will not use NTLM with this host, whose identity it cannot check.",
            @"Use the host's DNS name with a domain account, or HTTPS, or add it to WSMan:\localhost\Client\TrustedHosts on this machine.",
            error)
        { Step = ConnectionStep.Logon },
        _ => new HostException(HostErrorKind.Protocol, error.Message.Trim(), cause: error) { Step = ConnectionStep.Logon },
    };

    public static Exception InOperation(CimException error) => Code(error) switch
    {
        CannotConnect or HostUnreachable => Lost(error),
        _ when error.NativeErrorCode == NativeErrorCode.AccessDenied => new CimFaultException(CimFaultException.AccessDenied, error.Message.Trim()),
        var code => new CimFaultException(code, error.Message.Trim()),
    };

    private static HostException? ForbiddenByPolicy(CimException error) => Code(error) >> 16 == Win32Facility
        ? LogonErrors.ForbiddenByPolicy((int)(Code(error) & 0xFFFF), $"The host refused the logon. {error.Message.Trim()}")
        : null;

    private static HostException Lost(CimException error) => new(HostErrorKind.Unreachable, error.Message.Trim(), CimEndpoint.FirewallRemedy, error);

    // The message id reads "HRESULT 0x8007052e".
    private static uint Code(CimException error) =>
        uint.TryParse(error.MessageId?.Split("0x")[^1], NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var code) ? code : 0;
}
