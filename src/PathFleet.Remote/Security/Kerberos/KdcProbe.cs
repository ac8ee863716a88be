using System.Runtime.InteropServices;
using System.Text;

namespace PathFleet.Remote.Security.Kerberos;

/// <summary>
/// Makes the first exchange of a Kerberos logon, with no password to go on with, so that nothing can be held against the account.
/// The library finds and tries the domain's controllers just as it would for the logon itself.
/// </summary>
internal static class KdcProbe
{
    private const string Library = "libkrb5.so.3";

    // Several times the size of a krb5_creds.
    private const int CredentialsRoom = 512;

    /// <summary>Blocks until a controller answers, whatever it says, or the library gives up.</summary>
    public static bool IsAnswered(string principal)
    {
        // The logon itself reports a broken configuration or name, and does so without waiting for anybody.
        if (InitContext(out var context) != 0)
        {
            return true;
        }

        var credentials = new nint[CredentialsRoom / nint.Size];
        nint client = 0;
        try
        {
            return ParseName(context, Encoding.UTF8.GetBytes(principal + '\0'), out client) != 0
                || !KerberosErrors.MeansNoController(GetInitialCredentials(context, credentials, client, 0, 0, 0, 0, 0, 0));
        }
        finally
        {
            FreeCredentials(context, credentials);
            FreePrincipal(context, client);
            FreeContext(context);
        }
    }

    [DllImport(Library, EntryPoint = "krb5_init_context")]
    private static extern int InitContext(out nint context);

    [DllImport(Library, EntryPoint = "krb5_parse_name")]
    private static extern int ParseName(nint context, byte[] name, out nint principal);

    [DllImport(Library, EntryPoint = "krb5_get_init_creds_password")]
    private static extern int GetInitialCredentials(
        nint context, [In, Out] nint[] credentials, nint client, nint password, nint prompter,
        nint data, int start, nint service, nint options);

    [DllImport(Library, EntryPoint = "krb5_free_cred_contents")]
    private static extern void FreeCredentials(nint context, [In, Out] nint[] credentials);

    [DllImport(Library, EntryPoint = "krb5_free_principal")]
    private static extern void FreePrincipal(nint context, nint principal);

    [DllImport(Library, EntryPoint = "krb5_free_context")]
    private static extern void FreeContext(nint context);
}
