using PathFleet.Lab;
using PathFleet.Remote.Lockout;
using PathFleet.Remote.Tests.RemoteRegistry;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.Security;

/// <summary>Which steps of a logon hold the gate. No test here waits for a time-out, so the hanging hosts hang throughout.</summary>
public sealed class GatedLogonTests
{
    private static readonly ConnectionOptions Endless = new() { ConnectTimeout = TimeSpan.FromMinutes(1), ReplyTimeout = TimeSpan.FromHours(1) };
    private static readonly TimeSpan Starved = TimeSpan.FromMinutes(1);

    private readonly HostConnector _connector = new(Endless, TimeProvider.System);

    [Theory]
    [InlineData("LAB", "NTLM")]
    [InlineData("lab.test", "Kerberos")]
    public async Task A_host_that_never_answers_SESSION_SETUP_holds_up_no_other(string domainName, string mechanism)
    {
        var domain = await SambaDomain.GetAsync(Cancel);
        var admin = SambaDomain.Admin;
        var target = domain.Target(new HostCredential { Username = admin.Username, Domain = domainName, Password = admin.Password });
        await using var hanging = new TcpRelay("127.0.0.1", domain.SmbPort);
        var hangs = new TaskCompletionSource();
        hanging.Intercept = message => message.IsSessionSetup && hangs.TrySetResult() ? RelayAction.Drop : RelayAction.Forward;

        var stuck = target with { Name = "stuck", Address = hanging.Address, Port = hanging.Port, DnsName = SambaDomain.HostName };
        var facts = await ConnectBehindAsync(stuck, hangs.Task, target);

        Assert.Equal(mechanism, facts.Authentication);
    }

    [Theory]
    [InlineData("NTLM")]
    [InlineData("Kerberos")]
    public async Task A_WinRM_host_that_never_answers_the_first_token_holds_up_no_other(string mechanism)
    {
        await SambaDomain.GetAsync(Cancel);
        await using var hanging = WinRmHost.Start();
        await using var healthy = WinRmHost.Start();
        var hangs = new TaskCompletionSource();
        hanging.Send = reply => hanging.Requests.Count > 1 && hangs.TrySetResult() ? [] : reply.ToBytes();

        var facts = await ConnectBehindAsync(Aim(hanging), hangs.Task, Aim(healthy));

        Assert.Equal(mechanism, facts.Authentication);

        HostTarget Aim(WinRmHost host) =>
            mechanism == "NTLM" ? host.Target() : host.Target(SambaDomain.Admin) with { DnsName = SambaDomain.HostName };
    }

    [Fact]
    public async Task A_WinRM_host_that_closes_after_its_challenge_is_dialled_again_and_gets_one_proof()
    {
        await using var host = WinRmHost.Start();
        host.Send = reply => (host.Requests.Count == 2 ? reply with { Headers = [.. reply.Headers, "Connection: close"] } : reply).ToBytes();

        await using var session = await _connector.ConnectAsync(host.Target(), ILogonGate.Open, Cancel);

        Assert.NotNull(await session.PathAsync());
        Assert.Equal(["NTLM"], host.Logons);
    }

    [Fact]
    public async Task A_challenge_that_grew_old_at_the_gate_is_asked_for_again_and_one_proof_is_sent()
    {
        await using var host = new RemoteRegistry.Scripted.ScriptedHost();
        await using var relay = new TcpRelay(host.Address, host.Port);
        var clock = new LeapingClock();
        var gate = new CountingGate { Waiting = () => clock.Leap(TimeSpan.FromMinutes(1)) };
        var proofs = 0;
        relay.Intercept = message =>
        {
            proofs += message.IsNtlmProof ? 1 : 0;
            return RelayAction.Forward;
        };

        var target = host.Target with { Address = relay.Address, Port = relay.Port };
        await using var session = await new HostConnector(Endless, clock).ConnectAsync(target, gate, Cancel);

        Assert.NotNull(await session.PathAsync());
        Assert.Equal((2, 1, 1), (relay.Connections, gate.Logons, proofs));
    }

    private async Task<ConnectionFacts> ConnectBehindAsync(HostTarget stuck, Task isStuck, HostTarget healthy)
    {
        var guard = new LockoutGuard(_connector, new MemoryLedger(), TimeProvider.System);
        using var giveUp = CancellationTokenSource.CreateLinkedTokenSource(Cancel);
        var hanging = guard.ConnectAsync(stuck, giveUp.Token);
        await isStuck.WaitAsync(Starved, Cancel);

        await using var session = await guard.ConnectAsync(healthy, giveUp.Token).WaitAsync(Starved, Cancel);

        await giveUp.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => hanging);
        return session.Connection!;
    }

    private sealed class LeapingClock : TimeProvider
    {
        private long _leap;

        public void Leap(TimeSpan time) => _leap += (long)(time.TotalSeconds * TimestampFrequency);

        public override long GetTimestamp() => base.GetTimestamp() + _leap;
    }
}
