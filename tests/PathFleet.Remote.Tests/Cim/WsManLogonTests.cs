using System.Text;
using PathFleet.Core.HostLists;
using PathFleet.Lab;
using PathFleet.Remote.Tests.RemoteRegistry;
using static PathFleet.Remote.Tests.Cim.CimDial;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.Cim;

public sealed class WsManLogonTests
{
    [Fact]
    public async Task Over_HTTP_nothing_passes_in_plain_text()
    {
        await using var host = WinRmHost.Start();
        var replies = new List<HttpMessage>();
        host.Send = reply =>
        {
            replies.Add(reply);
            return reply.ToBytes();
        };
        await using var session = await host.OpenAsync();

        Assert.Equal(StockWindows.Path, (await session.PathAsync())!.Text);
        Assert.Equal(["NTLM"], host.Logons);
        Assert.Equal("NTLM message encryption", session.Connection!.Encryption);
        Assert.All(host.Requests.Concat(replies), message => Assert.DoesNotContain("Envelope", Encoding.Latin1.GetString(message.Body)));
    }

    [Fact]
    public async Task An_independent_client_can_use_the_scripted_hosts_encryption_and_nothing_less()
    {
        const string query = "SELECT VariableValue FROM Win32_Environment WHERE Name = 'Path'";
        await using var host = WinRmHost.Start();

        Assert.Contains($"<VariableValue>{StockWindows.Path}<", await PyWinRm.QueryAsync(host, query, encrypt: true, Cancel));
        Assert.Equal("HTTP 400", await PyWinRm.QueryAsync(host, query, encrypt: false, Cancel));
    }

    [Fact]
    public async Task A_wrong_password_is_tried_once()
    {
        await using var host = WinRmHost.Start();

        var error = await RefusalAsync(host.Target(WinRmHost.Admin.WithWrongPassword()));

        Assert.Equal(HostErrorKind.LogonFailed, error.Kind);
        Assert.Equal(["rejected"], host.Logons);
    }

    [Fact]
    public async Task With_NTLM_forbidden_an_address_is_sent_no_token()
    {
        await using var host = WinRmHost.Start();

        var error = await RefusalAsync(host.Target(), PatientAnd(options => options.AllowNtlm = false));

        Assert.Contains("DNS name", error.Remedy);
        Assert.All(host.Requests, request => Assert.Null(request.Header("Authorization")));
    }

    [Theory]
    [InlineData(401, "WWW-Authenticate: Basic realm=\"WSMAN\"", HostErrorKind.Insecure)]
    [InlineData(200, "Server: anything", HostErrorKind.ServiceUnavailable)]
    [InlineData(302, "Location: /elsewhere", HostErrorKind.ServiceUnavailable)]
    public async Task A_listener_that_does_not_ask_for_Negotiate_gets_no_second_request(int status, string header, HostErrorKind kind)
    {
        await using var host = WinRmHost.Start();
        host.Send = _ => HttpMessage.Reply(status, null, header).ToBytes();

        Assert.Equal(kind, (await RefusalAsync(host.Target())).Kind);
        Assert.Null(Assert.Single(host.Requests).Header("Authorization"));
    }

    [Fact]
    public async Task A_host_that_lets_the_client_in_before_the_logon_is_done_is_refused()
    {
        await using var host = WinRmHost.Start();
        host.Send = reply => (host.Requests.Count == 1 ? reply : HttpMessage.Reply(200)).ToBytes();

        Assert.Equal(ConnectionStep.Logon, (await RefusalAsync(host.Target())).Step);
        Assert.All(host.Requests, request => Assert.Empty(request.Body));
    }

    [Fact]
    public async Task A_dead_port_and_a_silent_one_fail_at_the_port()
    {
        await using var silent = new SilentListener();
        var target = new HostTarget("lab", silent.Address, silent.Port, Transport.Cim, WinRmHost.Admin);

        var late = await RefusalAsync(target, new ConnectionOptions { ConnectTimeout = TimeSpan.FromMilliseconds(300) });
        var dead = await RefusalAsync(target with { Port = Loopback.FreePort(silent.Address) });

        Assert.Equal((ConnectionStep.Port, ConnectionStep.Port), (late.Step, dead.Step));
        Assert.Contains("within 0.3 s", late.Message);
        Assert.Equal(HostErrorKind.Unreachable, dead.Kind);
        Assert.Contains("winrm quickconfig", dead.Remedy);
    }

    [Theory]
    [InlineData("altered", HostErrorKind.Protocol)]
    [InlineData("replayed", HostErrorKind.Protocol)]
    [InlineData("plain", HostErrorKind.Insecure)]
    [InlineData("huge", HostErrorKind.Protocol)]
    [InlineData("cut", HostErrorKind.Unreachable)]
    public async Task A_spoilt_reply_ends_the_session_and_no_request_is_sent_again(string fault, HostErrorKind kind)
    {
        await using var host = WinRmHost.Start();
        await using var session = await host.OpenAsync();
        HttpMessage? first = null;
        host.Send = reply => (first ??= reply) == reply ? reply.ToBytes() : fault switch
        {
            "altered" => (reply with { Body = [.. reply.Body[..400], (byte)~reply.Body[400], .. reply.Body[401..]] }).ToBytes(),
            "replayed" => first.ToBytes(),
            "plain" => HttpMessage.Reply(200, [.. "<Envelope/>"u8], "Content-Type: application/soap+xml").ToBytes(),
            "huge" => [.. "HTTP/1.1 200 \r\nContent-Length: 2000000000\r\n\r\n"u8],
            _ => null,
        };

        var error = await Assert.ThrowsAsync<HostException>(session.PathAsync);
        var after = await Assert.ThrowsAsync<HostException>(session.PathAsync);

        Assert.Equal((kind, HostErrorKind.Unreachable), (error.Kind, after.Kind));
        Assert.Equal(["EnumValues", "Enumerate"], host.Service.Operations);
    }
}
