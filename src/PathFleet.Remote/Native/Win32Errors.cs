using System.Runtime.InteropServices;
using PathFleet.Remote.Security;

namespace PathFleet.Remote.Native;

/// <summary>Sorts Win32 error codes (MS-ERREF 2.2).</summary>
internal static class Win32Errors
{
    private const int AccessDenied = 5;
    private const int BadNetPath = 53;
    private const int TimeSkew = 1398;

    // ERROR_UNEXP_NET_ERR, ERROR_NETNAME_DELETED, ERROR_SEM_TIMEOUT, an unreachable network or host, and failed RPC calls.
    public static bool IsConnectionLost(int code) => code is BadNetPath or 59 or 64 or 121 or 1231 or 1232 or 1722 or 1726 or 1727;

    public static string Describe(int code) => $"{Marshal.GetPInvokeErrorMessage(code).TrimEnd('.', ' ', '\r', '\n')} (error {code})";

    public static HostException ToHostException(int code, string doing) => new(
        code == AccessDenied ? HostErrorKind.AccessDenied : IsConnectionLost(code) ? HostErrorKind.Unreachable : HostErrorKind.Protocol,
        $"{doing} failed: {Describe(code)}.");

    /// <summary>For a host whose SMB port is known to be open.</summary>
    public static HostException AtConnect(int code, string host)
    {
        var message = $"Connecting to the registry of {host} failed: {Describe(code)}.";
        return LogonErrors.ForbiddenByPolicy(code, message) ?? code switch
        {
            // A wrong or expired password, or an expired, disabled or locked account.
            86 or 1326 or 1330 or 1331 or 1793 or 1907 or 1909 =>
                new HostException(HostErrorKind.LogonFailed, message, "Check that the account PathFleet runs as is a domain account that may log on to the host over the network."),
            TimeSkew => new HostException(HostErrorKind.Protocol, message, "Set the clocks of the host and of this machine to agree within five minutes.") { Step = ConnectionStep.Logon },

            // With the port open, a path or an RPC server that is not found is the Remote Registry service's pipe.
            BadNetPath or 1722 => new HostException(HostErrorKind.ServiceUnavailable, message),
            _ => ToHostException(code, $"Connecting to the registry of {host}"),
        };
    }
}
