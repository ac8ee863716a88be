using System.Text.RegularExpressions;
using PathFleet.Remote.Security;

namespace PathFleet.Remote.Ldap;

/// <summary>Result codes (RFC 4511, appendix A) as sentences with a remedy.</summary>
internal static partial class LdapErrors
{
    private const int LongestDiagnosis = 200;

    public static HostException OfBind(LdapReply.Result result) => result.Code switch
    {
        49 => LogonErrors.ForbiddenByPolicy(Win32Error(result), $"The directory refused the logon{Quote(result)}.")
            ?? LogonErrors.Rejected($"The directory rejected the credential{Quote(result)}."),
        _ => new HostException(HostErrorKind.AccessDenied, $"The directory refused the logon with code {result.Code}{Quote(result)}.", "Try the other kind of protection."),
    };

    public static HostException OfSearch(LdapReply.Result result, string baseDn) => result.Code switch
    {
        10 => Failed($"{baseDn} is not in this server's domain.", "Name a domain controller of that domain."),
        32 or 34 => Failed($"The directory has no {baseDn}, or the account may not see it.", "Copy the OU's distinguishedName from the directory."),
        50 => new HostException(HostErrorKind.AccessDenied, $"The account may not search {baseDn}.", "Let it list the computers there."),
        _ => Failed($"The search failed with code {result.Code}{Quote(result)}.", "Check the filter, or narrow the search."),
    };

    public static HostException Failed(string message, string remedy, Exception? cause = null) => new(HostErrorKind.Protocol, message, remedy, cause);

    /// <summary>Active Directory gives the reason for a refused bind in hexadecimal, as in <c>data 52e,</c>. Zero without one.</summary>
    private static int Win32Error(LdapReply.Result result)
    {
        var reason = BindReason().Match(result.Diagnosis);
        return reason.Success ? Convert.ToInt32(reason.Groups[1].Value, 16) : 0;
    }

    [GeneratedRegex(", data ([0-9a-fA-F]{1,4}),")]
    private static partial Regex BindReason();

    private static string Quote(LdapReply.Result result) =>
        string.Concat(result.Diagnosis.Where(c => !char.IsControl(c)).Take(LongestDiagnosis)) is { Length: > 0 } text ? $" ({text})" : "";
}
