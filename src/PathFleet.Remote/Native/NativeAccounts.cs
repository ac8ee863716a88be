using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Security.Principal;
using PathFleet.Core.Security;
using PathFleet.Remote.Permissions;

namespace PathFleet.Remote.Native;

/// <summary>Names SIDs and lists the members of Administrators through Windows. Every method blocks.</summary>
[SupportedOSPlatform("windows")]
internal static class NativeAccounts
{
    private const string Administrators = "S-1-5-32-544";
    private const int LongestName = 512;
    private const int AllAtOnce = -1;

    /// <param name="server">Null for this machine.</param>
    public static HostAccounts Read(string? server, IReadOnlyList<string> sids)
    {
        var names =
            sids.Select((sid, index) => new AccountName(sid, index < AccountReader.MostSids ? FullName(LookUp(server, sid)) : null));
        return new HostAccounts(Members(server), [.. names]);
    }

    private static string? FullName((string Domain, string Name)? account) => account switch
    {
        null => null,
        ("", var name) => name,
        var (domain, name) => $@"{domain}\{name}",
    };

    private static (string Domain, string Name)? LookUp(string? server, string sid)
    {
        var (name, domain) = (new char[LongestName], new char[LongestName]);
        var (nameLength, domainLength) = (name.Length, domain.Length);
        return LookupAccountSidW(server, Sid.ToBytes(sid), name, ref nameLength, domain, ref domainLength, out _)
            ? (new string(domain, 0, domainLength), new string(name, 0, nameLength))
            : null;
    }

    private static List<string>? Members(string? server)
    {
        // The group's name is in the host's language.
        if (LookUp(server, Administrators) is not { } group
            || NetLocalGroupGetMembers(server, group.Name, 0, out var members, AllAtOnce, out var count, out _, 0) != 0)
        {
            return null;
        }

        try
        {
            var sids = Enumerable.Range(0, count)
                .Select(index => new SecurityIdentifier(Marshal.ReadIntPtr(members, index * nint.Size)).Value);
            return [.. sids.Order(StringComparer.Ordinal)];
        }
        finally
        {
            _ = NetApiBufferFree(members);
        }
    }

    [DllImport("advapi32.dll", CharSet = CharSet.Unicode, ExactSpelling = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static extern bool LookupAccountSidW(
        string? system, byte[] sid, [Out] char[] name, ref int nameLength, [Out] char[] domain, ref int domainLength, out int use);

    [DllImport("netapi32.dll", CharSet = CharSet.Unicode, ExactSpelling = true)]
    private static extern int NetLocalGroupGetMembers(
        string? server, string group, int level, out nint members, int preferredSize, out int count, out int total, nint resume);

    [DllImport("netapi32.dll", ExactSpelling = true)]
    private static extern int NetApiBufferFree(nint buffer);
}
