using PathFleet.Core.Paths;
using PathFleet.Lab;
using PathFleet.Remote.Tests.RemoteRegistry;
using static PathFleet.Remote.Tests.Cim.CimDial;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.Cim;

/// <summary>Tickets come from the real domain controller, whose keys the scripted host holds.</summary>
public sealed class WsManKerberosTests
{
    [Theory]
    [InlineData("password")]
    [InlineData("keytab")]
    [InlineData("cache")]
    public async Task Reads_and_writes_with_NTLM_forbidden(string form)
    {
        var domain = await SambaDomain.GetAsync(Cancel);
        var user = await domain.CreateUserAsync($"cim-{form}", Cancel);
        var credential = form switch
        {
            "keytab" => new HostCredential { Username = user.Username, Domain = user.Domain, Keytab = await domain.ExportKeytabAsync(user, Cancel) },
            "cache" => new HostCredential { Username = user.Username, Domain = user.Domain, TicketCache = await domain.CreateTicketCacheAsync(user, Cancel) },
            _ => user,
        };
        await using var host = WinRmHost.Start();
        var value = StoredValue.FromText($@"{StockWindows.Path};C:\Tools");

        await using var session = await OpenAsync(ByName(host, credential), PatientAnd(options => options.AllowNtlm = false));
        await session.WriteValueAsync(KeyPath.MachineEnvironment, "Path", value, createKey: false, Cancel);

        Assert.Equal(["Kerberos"], host.Logons);
        Assert.Equal(value, await session.PathAsync());
    }

    [Fact]
    public async Task A_wrong_password_costs_one_failed_logon_and_NTLM_does_not_follow()
    {
        var domain = await SambaDomain.GetAsync(Cancel);
        var user = await domain.CreateUserAsync("cim-stale", Cancel);
        await using var host = WinRmHost.Start();

        var error = await RefusalAsync(ByName(host, user.WithWrongPassword()));

        Assert.Equal(HostErrorKind.LogonFailed, error.Kind);
        Assert.Equal(1, await domain.FailedLogonsAsync(user, Cancel));
        Assert.Empty(host.Logons);
    }

    [Theory]
    [InlineData(200, HostErrorKind.Protocol)]
    [InlineData(401, HostErrorKind.AccessDenied)]
    public async Task A_host_that_does_not_prove_itself_is_refused_without_blaming_the_password(int status, HostErrorKind kind)
    {
        await SambaDomain.GetAsync(Cancel);
        await using var host = WinRmHost.Start();
        host.Send = reply => (host.Logons.IsEmpty ? reply : HttpMessage.Reply(status)).ToBytes();

        Assert.Equal(kind, (await RefusalAsync(ByName(host, SambaDomain.Admin))).Kind);
        Assert.Equal(["Kerberos"], host.Logons);
    }

    private static HostTarget ByName(WinRmHost host, HostCredential credential) => host.Target(credential) with { DnsName = SambaDomain.HostName };
}
