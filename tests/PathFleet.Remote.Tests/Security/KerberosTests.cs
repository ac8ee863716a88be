using System.Buffers;
using System.Net.Security;
using PathFleet.Lab;
using PathFleet.Remote.RemoteRegistry;
using PathFleet.Remote.Security;
using PathFleet.Remote.Smb;
using PathFleet.Remote.Tests.RemoteRegistry;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.Security;

public sealed class KerberosTests
{
    private static ConnectionOptions KerberosOnly => new() { AllowNtlm = false, ConnectTimeout = Patient.ConnectTimeout, ReplyTimeout = Patient.ReplyTimeout };

    [Theory]
    [InlineData("password")]
    [InlineData("principal")]
    [InlineData("default-realm")]
    [InlineData("keytab")]
    [InlineData("cache")]
    public async Task Reads_a_domain_member_with_NTLM_forbidden(string form)
    {
        var domain = await SambaDomain.GetAsync(Cancel);
        var user = await domain.CreateUserAsync($"by-{form}", Cancel);
        var credential = form switch
        {
            "principal" => new HostCredential { Username = $"{user.Username}@lab.test", Password = user.Password },
            "default-realm" => new HostCredential { Username = $@"LAB\{user.Username}", Password = user.Password },
            "keytab" => new HostCredential { Username = user.Username, Domain = user.Domain, Keytab = await domain.ExportKeytabAsync(user, Cancel) },
            "cache" => new HostCredential { Username = user.Username, Domain = user.Domain, TicketCache = await domain.CreateTicketCacheAsync(user, Cancel) },
            _ => user,
        };

        await using var session = await ConnectAsync(domain.Target(credential), KerberosOnly);

        Assert.Equal("Kerberos", session.Connection!.Authentication);
        Assert.Equal(StockWindows.Path, (await session.PathAsync())!.Text);
    }

    [Theory]
    [InlineData("localhost", "lab.test", "Kerberos")]
    [InlineData("127.0.0.1", "lab.test", "NTLM")]
    [InlineData("localhost", "LAB", "NTLM")]
    public async Task Kerberos_is_preferred_where_names_allow_it(string address, string domainName, string mechanism)
    {
        var domain = await SambaDomain.GetAsync(Cancel);
        var credential = new HostCredential { Username = SambaDomain.Admin.Username, Domain = domainName, Password = SambaDomain.Admin.Password };

        await using var session = await ConnectAsync(domain.Target(credential) with { Address = address });

        Assert.Equal(mechanism, session.Connection!.Authentication);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_wrong_secret_costs_one_failed_logon_though_NTLM_is_allowed(bool inKeytab)
    {
        var domain = await SambaDomain.GetAsync(Cancel);
        var user = await domain.CreateUserAsync($"stale-{inKeytab}", Cancel);
        var stale = new HostCredential { Username = user.Username, Domain = user.Domain, Password = "wrong" };
        stale = inKeytab ? new HostCredential { Username = user.Username, Domain = user.Domain, Keytab = await domain.ExportKeytabAsync(stale, Cancel) } : stale;

        var error = await FailureAsync(domain.Target(stale));

        Assert.Equal(HostErrorKind.LogonFailed, error.Kind);
        Assert.Equal(1, await domain.FailedLogonsAsync(user, Cancel));
    }

    [Fact]
    public async Task With_NTLM_forbidden_an_address_gets_no_logon_at_all()
    {
        var domain = await SambaDomain.GetAsync(Cancel);
        await using var relay = new TcpRelay("127.0.0.1", domain.SmbPort);

        var error = await FailureAsync(domain.Target(SambaDomain.Admin) with { Address = relay.Address, Port = relay.Port }, KerberosOnly);

        Assert.Contains("DNS name", error.Remedy);
        Assert.Equal(1, relay.Requests);
    }

    [Theory]
    [InlineData("lab.test", "unregistered", "setspn")]
    [InlineData("other.test", "cifs", "port 88")]
    public async Task Where_Kerberos_cannot_work_NTLM_follows_only_if_allowed(string domainName, string serviceClass, string remedy)
    {
        await SambaDomain.GetAsync(Cancel);
        var credential = new HostCredential { Username = SambaDomain.Admin.Username, Domain = domainName, Password = SambaDomain.Admin.Password };
        var service = new ServiceName(serviceClass, SambaDomain.HostName);

        using var allowed = await new Authenticator(Patient, TimeProvider.System).StartAsync(credential, service, null, Cancel);
        var forbidden = await Assert.ThrowsAsync<HostException>(() => new Authenticator(KerberosOnly, TimeProvider.System).StartAsync(credential, service, null, Cancel));

        Assert.Equal("NTLM", allowed.Mechanism);
        Assert.NotEqual(HostErrorKind.LogonFailed, forbidden.Kind);
        Assert.Contains(remedy, forbidden.Remedy);
    }

    [Fact]
    public async Task A_damaged_proof_from_the_host_fails_it_and_is_not_held_against_the_account()
    {
        var domain = await SambaDomain.GetAsync(Cancel);
        await using var relay = new TcpRelay("127.0.0.1", domain.SmbPort);
        var target = domain.Target(SambaDomain.Admin) with { Address = relay.Address, Port = relay.Port, DnsName = SambaDomain.HostName };
        var connector = new RemoteRegistryConnector(KerberosOnly, TimeProvider.System);
        await (await connector.ConnectAsync(target, ILogonGate.Open, Cancel)).DisposeAsync();
        var random = new Random(1);
        relay.Intercept = message =>
        {
            const int tokenOffset = 72;
            if (!message.IsRequest && SmbHeader.Read(message.Bytes) is { Command: SmbCommand.SessionSetup, Status: NtStatus.Success })
            {
                message.Bytes[random.Next(tokenOffset, message.Bytes.Length)] ^= (byte)(1 << random.Next(8));
            }

            return RelayAction.Forward;
        };

        for (var round = 0; round < 12; round++)
        {
            var error = await Assert.ThrowsAsync<HostException>(() => connector.ConnectAsync(target, ILogonGate.Open, Cancel));

            Assert.Contains(error.Kind, (HostErrorKind[])[HostErrorKind.Protocol, HostErrorKind.AccessDenied]);
        }
    }

    [Fact]
    public async Task An_absent_keytab_is_not_held_against_the_account()
    {
        var domain = await SambaDomain.GetAsync(Cancel);

        var error = await FailureAsync(domain.Target(new HostCredential { Username = "Administrator@lab.test", Keytab = "/nonexistent.keytab" }));

        Assert.NotEqual(HostErrorKind.LogonFailed, error.Kind);
        Assert.Contains("keytab", error.Remedy);
    }

    [Fact]
    public async Task Wrapped_messages_pass_both_ways_with_the_frameworks_acceptor_but_not_twice()
    {
        await SambaDomain.GetAsync(Cancel);
        using var client = await new Authenticator(KerberosOnly, TimeProvider.System)
            .StartAsync(SambaDomain.Admin, new ServiceName("HTTP", SambaDomain.HostName), null, Cancel);
        using var server = new NegotiateAuthentication(new NegotiateAuthenticationServerOptions());
        client.Step(server.GetOutgoingBlob(client.Step([]), out _));
        var (heard, answer) = (new ArrayBufferWriter<byte>(), new ArrayBufferWriter<byte>());

        var question = client.Wrap("question"u8);
        server.Unwrap([.. question.Signature, .. question.Data], heard, out var wasEncrypted);
        server.Wrap("answer"u8, answer, requestEncryption: true, out _);

        // The acceptor leaves the trailer last; Windows rotates it to follow the header (RFC 4121 4.2.5).
        const int header = 16, confounder = 16, trailer = 28;
        var token = answer.WrittenSpan.ToArray();
        token[7] = trailer;
        var rotated = new SealedMessage([.. token[..header], .. token[^trailer..], .. token[header..(header + confounder)]], token[(header + confounder)..^trailer]);

        Assert.True(wasEncrypted);
        Assert.Equal("question"u8, heard.WrittenSpan);
        Assert.Equal("answer"u8, client.Unwrap(rotated));
        Assert.Throws<HostException>(() => client.Unwrap(rotated));
    }
}
