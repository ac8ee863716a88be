using System.Net.Sockets;
using Microsoft.Extensions.Time.Testing;
using PathFleet.Core.HostLists;
using PathFleet.Lab;
using PathFleet.Remote.RemoteRegistry;
using PathFleet.Remote.Smb;
using PathFleet.Remote.Tests.RemoteRegistry.Scripted;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.RemoteRegistry;

public sealed class ConnectionFailureTests
{
    [Fact]
    public async Task A_closed_port_is_unreachable()
    {
        var address = Loopback.NewAddress();

        var error = await FailureAsync(At(address, Loopback.FreePort(address)));

        Assert.Equal((HostErrorKind.Unreachable, ConnectionStep.Port), (error.Kind, error.Step));
    }

    [Theory]
    [InlineData(0, ConnectionStep.Port)]
    [InlineData(6, null)]
    public async Task A_host_that_falls_silent_times_out(int answered, ConnectionStep? step)
    {
        await using var host = new ScriptedHost();
        var asked = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await using var relay = new TcpRelay(host.Address, host.Port);
        relay.Intercept = message => message.IsRequest && message.Number > answered ? Drop() : RelayAction.Forward;
        var (time, options) = (new FakeTimeProvider(), new ConnectionOptions());

        var failure = FailureAsync(At(relay.Address, relay.Port), options, time);
        await asked.Task.WaitAsync(Cancel);
        time.Advance(answered == 0 ? options.ConnectTimeout : options.ReplyTimeout);
        var error = await failure;

        Assert.Equal((HostErrorKind.Timeout, step), (error.Kind, error.Step));

        RelayAction Drop()
        {
            asked.TrySetResult();
            return RelayAction.Drop;
        }
    }

    [Fact]
    public async Task Another_service_on_the_port_gets_no_credential()
    {
        await using var web = new WebServer();
        var gate = new CountingGate();

        var error = await Assert.ThrowsAsync<HostException>(() => new RemoteRegistryConnector(Patient, TimeProvider.System).ConnectAsync(At(web.Address, web.Port), gate, Cancel));

        Assert.Equal((HostErrorKind.Protocol, ConnectionStep.Port, 0), (error.Kind, error.Step, gate.Logons));
    }

    [Fact]
    public async Task A_connection_dropped_while_waiting_at_the_gate_is_dialled_again()
    {
        await using var host = new ScriptedHost();
        await using var relay = new TcpRelay(host.Address, host.Port);
        relay.Intercept = message => message is { IsRequest: false, Number: 1 } ? RelayAction.CutAfter : RelayAction.Forward;
        var gate = new CountingGate();

        await using var session = await new RemoteRegistryConnector(Patient, TimeProvider.System).ConnectAsync(At(relay.Address, relay.Port), gate, Cancel);

        Assert.NotNull(await session.PathAsync());
        Assert.Equal((2, 1), (relay.Connections, gate.Logons));
    }

    [Fact]
    public async Task A_connection_cut_after_the_password_was_sent_is_not_dialled_again()
    {
        await using var host = new ScriptedHost();
        await using var relay = new TcpRelay(host.Address, host.Port);
        relay.CutAfterRequest(3);

        Assert.Equal(HostErrorKind.Unreachable, (await FailureAsync(At(relay.Address, relay.Port))).Kind);
        Assert.Equal(1, relay.Connections);
    }

    [Theory]
    [InlineData(0xC0000234, HostErrorKind.LogonFailed, "Unlock")]
    [InlineData(0xC0000072, HostErrorKind.LogonFailed, "Enable")]
    [InlineData(0xC0000071, HostErrorKind.LogonFailed, "new password")]
    [InlineData(0xC000015B, HostErrorKind.LogonFailed, "from the network")]
    [InlineData(0xC0000418, HostErrorKind.AccessDenied, "Kerberos")]
    [InlineData(0xC0000133, HostErrorKind.AccessDenied, "clocks")]
    [InlineData(0xC000005E, HostErrorKind.ServiceUnavailable, "Netlogon")]
    public async Task A_refused_logon_names_its_own_remedy(uint status, HostErrorKind kind, string remedy)
    {
        await using var host = new ScriptedHost();
        host.Rewrite = reply => IsLastOfLogon(reply) ? ScriptedReply.Error((NtStatus)status) : reply;

        var error = await FailureAsync(host.Target);

        Assert.Equal((kind, ConnectionStep.Logon), (error.Kind, error.Step));
        Assert.Contains(remedy, error.Remedy);
    }

    [Theory]
    [InlineData(0xC000006D, true)]
    [InlineData(0xC0000071, true)]
    [InlineData(0xC0000072, true)]
    [InlineData(0xC0000234, true)]
    [InlineData(0xC000006E, false)]
    [InlineData(0xC000006F, false)]
    [InlineData(0xC0000070, false)]
    [InlineData(0xC000015B, false)]
    [InlineData(0xC0000413, false)]
    [InlineData(0xC0000418, false)]
    public async Task A_refusal_by_policy_says_so_and_does_not_blame_the_credential(uint status, bool blames)
    {
        await using var host = new ScriptedHost();
        host.Rewrite = reply => IsLastOfLogon(reply) ? ScriptedReply.Error((NtStatus)status) : reply;

        var error = await FailureAsync(host.Target);

        Assert.Equal((blames, !blames), (error.BlamesCredential, error.Remedy.Contains("domain's policy")));
    }

    [Fact]
    public async Task An_anonymous_session_is_refused_though_signed()
    {
        await using var host = new ScriptedHost();
        host.Rewrite = reply => IsLastOfLogon(reply) ? reply with { Body = [9, 0, 2, 0, 0, 0, 0, 0, 0] } : reply;

        Assert.Equal(HostErrorKind.Insecure, (await FailureAsync(host.Target)).Kind);
    }

    [Theory]
    [InlineData((int)SmbCommand.SessionSetup)]
    [InlineData((int)SmbCommand.TreeConnect)]
    [InlineData((int)SmbCommand.Ioctl)]
    public async Task An_unsigned_reply_is_refused(int command)
    {
        await using var host = new ScriptedHost();
        host.Rewrite = reply => reply with { Unsigned = reply.Command == (SmbCommand)command };

        var error = await FailureAsync(host.Target);

        Assert.Equal((HostErrorKind.Insecure, ConnectionStep.Signing), (error.Kind, error.Step));
    }

    private static bool IsLastOfLogon(ScriptedReply reply) => reply is { Command: SmbCommand.SessionSetup, Status: NtStatus.Success };

    private static HostTarget At(string address, int port) => new("host", address, port, Transport.Registry, SambaHost.Admin);

    private sealed class WebServer : LoopbackServer
    {
        protected override async Task ServeAsync(NetworkStream client, CancellationToken cancellationToken)
        {
            await client.WriteAsync("HTTP/1.1 400 Bad Request\r\n\r\n"u8.ToArray(), cancellationToken);
            await client.CopyToAsync(Stream.Null, cancellationToken);
        }
    }
}
