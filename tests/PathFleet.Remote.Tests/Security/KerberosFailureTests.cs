using System.Formats.Asn1;
using PathFleet.Lab;
using PathFleet.Remote.Security;
using PathFleet.Remote.Smb;
using PathFleet.Remote.Tests.Cim;
using PathFleet.Remote.Tests.RemoteRegistry.Scripted;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.Security;

public sealed class KerberosFailureTests
{
    [Theory]
    [InlineData("other.test", "web01.lab.test", "port 88")]
    [InlineData("lab.test", "alias.lab.test", "setspn")]
    [InlineData("lab.test", null, "DNS name")]
    [InlineData("LAB", "web01.lab.test", "DNS form")]
    public async Task Where_NTLM_is_blocked_the_remedy_is_for_what_kept_Kerberos_from_working(string domain, string? name, string remedy)
    {
        await SambaDomain.GetAsync(Cancel);
        await using var host = new ScriptedHost();
        host.Rewrite = reply => reply.Command == SmbCommand.SessionSetup ? ScriptedReply.Error(NtStatus.NtlmBlocked) : reply;

        var error = await FailureAsync(host.Target with { DnsName = name, Credential = AdminOf(domain) });

        Assert.Contains(remedy, error.Remedy);
        Assert.Equal(name is null, error.Remedy.Contains("by its DNS name"));
        Assert.Matches("does not accept NTLM.*Kerberos", error.Message);
    }

    [Fact]
    public async Task A_protected_user_whose_Kerberos_fails_is_told_why_and_is_not_blamed()
    {
        var domain = await SambaDomain.GetAsync(Cancel);
        var user = await domain.CreateUserAsync("protected", Cancel);
        await domain.ApplyAsync(
            $"dn: CN=Protected Users,CN=Users,{SambaDomain.BaseDn}\nchangetype: modify\n"
            + $"add: member\nmember: CN={user.Username},CN=Users,{SambaDomain.BaseDn}",
            Cancel);

        var error = await FailureAsync(domain.Target(user) with { DnsName = "alias.lab.test" });

        Assert.False(error.BlamesCredential);
        Assert.Matches("AccountRestriction.*cifs/alias.lab.test", error.Message);
        Assert.Contains("setspn", error.Remedy);
        Assert.Equal(0, await domain.FailedLogonsAsync(user, Cancel));
    }

    [Fact]
    public async Task With_four_silent_controllers_NTLM_follows_and_the_session_says_why()
    {
        await SambaDomain.GetAsync(Cancel);
        await using var host = await SambaHost.StartAsync(Cancel);
        var credential = new HostCredential
        {
            Username = SambaHost.Admin.Username,
            Domain = SambaDomain.SilentDomain,
            Password = SambaHost.Admin.Password,
        };
        var options = new ConnectionOptions { ConnectTimeout = TimeSpan.FromSeconds(5) };

        await using var session = await ConnectAsync(host.Target(credential) with { DnsName = "web01.silent.test" }, options);

        Assert.Equal("NTLM", session.Connection!.Authentication);
        Assert.Contains("port 88", session.Connection.KerberosFailure);
    }

    [Theory]
    [InlineData(41)]
    [InlineData(35)]
    [InlineData(31)]
    public async Task A_ticket_that_the_host_cannot_open_points_at_DNS_and_the_service_name(int code)
    {
        await SambaDomain.GetAsync(Cancel);
        using var context = await new Authenticator(Patient, TimeProvider.System)
            .StartAsync(SambaDomain.Admin, new ServiceName("cifs", SambaDomain.HostName), null, Cancel);
        context.Step([]);

        var error = Assert.Throws<HostException>(() => context.Step(Spnego.Continue(ErrorToken(code), mic: null)));

        Assert.Matches("DNS.*setspn -Q cifs/localhost ", error.Remedy);
        Assert.DoesNotContain("keytab", error.Remedy);
        Assert.False(error.BlamesCredential);
    }

    [Fact]
    public async Task CIM_logs_on_to_a_web_server_whose_HTTP_name_belongs_to_a_service_account()
    {
        var domain = await SambaDomain.GetAsync(Cancel);
        var pool = await domain.CreateUserAsync("app-pool", Cancel);
        await domain.ApplyAsync(ServiceNameFor($"CN={pool.Username},CN=Users", "HTTP/iis.lab.test"), Cancel);
        await domain.ApplyAsync(ServiceNameFor("CN=DC1,OU=Domain Controllers", "WSMAN/iis.lab.test"), Cancel);
        await using var host = WinRmHost.Start();

        await using var session = await CimDial.OpenAsync(host.Target(SambaDomain.Admin) with { DnsName = "iis.lab.test" });

        Assert.Equal(["Kerberos"], host.Logons);
    }

    private static HostCredential AdminOf(string domain) =>
        new() { Username = SambaDomain.Admin.Username, Domain = domain, Password = SambaDomain.Admin.Password };

    private static string ServiceNameFor(string account, string name) =>
        $"dn: {account},{SambaDomain.BaseDn}\nchangetype: modify\nadd: servicePrincipalName\nservicePrincipalName: {name}";

    /// <summary>A KRB-ERROR (RFC 4120 5.9.1) as a context token (RFC 4121 4.1).</summary>
    private static byte[] ErrorToken(int code)
    {
        var writer = new AsnWriter(AsnEncodingRules.DER);
        using (writer.PushSequence(new Asn1Tag(TagClass.Application, 30)))
        using (writer.PushSequence())
        {
            Field(0, () => writer.WriteInteger(5));
            Field(1, () => writer.WriteInteger(30));
            Field(4, () => writer.WriteGeneralizedTime(DateTimeOffset.UtcNow, omitFractionalSeconds: true));
            Field(5, () => writer.WriteInteger(0));
            Field(6, () => writer.WriteInteger(code));
            Field(9, () => writer.WriteEncodedValue([0x1B, 1, (byte)'R']));
            Field(10, () => writer.WriteEncodedValue([0x30, 12, 0xA0, 3, 2, 1, 1, 0xA1, 5, 0x30, 3, 0x1B, 1, (byte)'h']));
        }

        byte[] content = [6, 9, 0x2A, 0x86, 0x48, 0x86, 0xF7, 0x12, 1, 2, 2, 3, 0, .. writer.Encode()];
        return [0x60, (byte)content.Length, .. content];

        void Field(int number, Action write)
        {
            using (writer.PushSequence(new Asn1Tag(TagClass.ContextSpecific, number)))
            {
                write();
            }
        }
    }
}
