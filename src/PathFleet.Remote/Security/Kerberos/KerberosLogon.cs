namespace PathFleet.Remote.Security.Kerberos;

/// <summary>Gets an account's ticket-granting ticket. Blocks while the domain controller is asked.</summary>
internal static class KerberosLogon
{
    public static (GssCredential Credential, TimeSpan Lifetime) Acquire(HostCredential credential)
    {
        var principal = Account.Of(credential).Principal;
        using var name = GssName.OfPrincipal(principal);
        using var memory = new GssMemory();
        var kerberos = memory.Bytes(Gssapi.KerberosMechanism);
        var mechanisms = new GssBuffer(1, memory.Words(kerberos.Length, kerberos.Pointer));

        var inFile = credential is not { Keytab: null, TicketCache: null };
        var major = !inFile
            ? Gssapi.AcquireWithPassword(out var minor, name, memory.Text(credential.Password!), 0, mechanisms, Gssapi.Initiate, out var handle, 0, out var seconds)
            : Gssapi.AcquireFrom(out minor, name, 0, mechanisms, Gssapi.Initiate, Store(credential, memory), out handle, 0, out seconds);
        return Gssapi.Failed(major)
            ? throw KerberosErrors.ForAccount(major, minor, principal, inFile)
            : (handle, TimeSpan.FromSeconds(seconds));
    }

    private static GssBuffer Store(HostCredential credential, GssMemory memory)
    {
        // A keytab's tickets stay in memory, apart from this machine's own cache. The name is stable so that renewals reuse it.
        string[] pairs = credential.Keytab is { } keytab
            ? ["client_keytab", keytab, "ccache", $"MEMORY:pathfleet {credential} {keytab} {File.GetLastWriteTimeUtc(keytab).Ticks}"]
            : ["ccache", credential.TicketCache!];
        return new GssBuffer(pairs.Length / 2, memory.Words([.. pairs.Select(text => memory.Text(text).Pointer)]));
    }
}
