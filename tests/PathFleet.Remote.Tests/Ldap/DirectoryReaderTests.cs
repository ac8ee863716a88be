using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using PathFleet.Lab;
using PathFleet.Remote.Ldap;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.Ldap;

public sealed class DirectoryReaderTests
{
    private const string Unit = $"OU=Reader,{SambaDomain.BaseDn}";

    private static readonly Lazy<Task<SambaDomain>> Filled = new(async () =>
    {
        var domain = await SambaDomain.GetAsync(CancellationToken.None);
        string[] computers =
        [
            .. Enumerable.Range(1, 7).Select(number => DomainComputers.Record($"RD{number}", Unit)),
            DomainComputers.Record("RDOFF", Unit, enabled: false),
            DomainComputers.Record("RDLINUX", Unit, system: "pc-linux-gnu"),
            DomainComputers.Record("RDCLUSTER", Unit) + "\nservicePrincipalName: MSClusterVirtualServer/rdcluster",
        ];
        await domain.ApplyAsync(string.Join("\n\n", [DomainComputers.Unit(Unit), .. computers]), CancellationToken.None);
        return domain;
    });

    [Fact]
    public async Task Editions_of_Windows_that_go_by_another_name_are_listed()
    {
        const string unit = $"OU=Editions,{SambaDomain.BaseDn}";
        var domain = await SambaDomain.GetAsync(Cancel);
        string[] systems = ["Azure Stack HCI", "Azure Local", "Hyper-V Server 2019", "Microsoft Windows Server 2025", "Mac OS X"];
        var computers = systems.Select((system, number) => DomainComputers.Record($"ED{number}", unit, system));
        await domain.ApplyAsync(string.Join("\n\n", [DomainComputers.Unit(unit), .. computers]), Cancel);

        var listing = await ReadAsync(domain, new DirectoryQuery(unit));

        Assert.Equal(systems[..^1].Order(), listing.Computers.Select(computer => computer.OperatingSystem).Order());
    }

    [Theory]
    [InlineData("kerberos")]
    [InlineData("keytab")]
    [InlineData("ntlm")]
    [InlineData("system")]
    [InlineData("ldaps")]
    public async Task Enabled_Windows_computers_are_read_page_by_page_and_never_in_the_clear(string logon)
    {
        var domain = await Filled.Value;
        var user = await domain.CreateUserAsync($"reader-{logon}", Cancel);
        await using var tap = new Tap(logon == "ldaps" ? domain.LdapsPort : domain.LdapPort);
        var credential = logon switch
        {
            "keytab" => new HostCredential { Username = user.Username, Domain = user.Domain, Keytab = await domain.ExportKeytabAsync(user, Cancel) },
            "ntlm" => new HostCredential { Username = user.Username, Domain = "LAB", Password = user.Password },
            "system" => null,
            _ => user,
        };
        var options = Patient;
        options.AllowNtlm = logon == "ntlm";
        var reader = new DirectoryReader(options, TimeProvider.System) { OwnIdentity = new NetworkCredential($"{user.Username}@{SambaDomain.Realm}", user.Password) };
        var query = new DirectoryQuery(Unit) { PageSize = 3, Ldaps = logon == "ldaps", Authorities = AuthorityOf(domain) };

        var listing = await reader.ReadAsync(Server(tap.Port, credential), ILogonGate.Open, query, Cancel);

        Assert.Equal(3, listing.Pages);
        Assert.Equal(Enumerable.Range(1, 7).Select(number => $"rd{number}.lab.test"), listing.Computers.Select(computer => computer.DnsName).Order());
        Assert.DoesNotContain("rd1.lab.test", tap.Replies, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("name=rd2", "RD2")]
    [InlineData("(|(name=*D1)(dNSHostName=r*3.*.test))", "RD1 RD3")]
    [InlineData(@"(&(dNSHostName=*) (!(name<=RD5)) (name=\52D*))", "RD6 RD7 RDOFF")]
    [InlineData("(userAccountControl:1.2.840.113556.1.4.803:=2)", "RDOFF")]
    public async Task A_filter_narrows_the_list(string filter, string names)
    {
        var listing = await ReadAsync(await Filled.Value, new DirectoryQuery(Unit) { Filter = filter, IncludeDisabled = true });

        Assert.Equal(names, string.Join(' ', listing.Computers.Select(computer => computer.Name).Order()));
    }

    [Theory]
    [InlineData("(name=a")]
    [InlineData("(name=a))(|(name=*)")]
    [InlineData("(name=a)(name=b)")]
    [InlineData("(&)")]
    [InlineData(@"(name=\x)")]
    [InlineData("Name -like 'web*'")]
    public void A_filter_that_is_not_whole_is_refused(string filter) => Assert.Throws<FormatException>(() => LdapFilter.Encode(filter));

    [Theory]
    [InlineData(false, "lab.test")]
    [InlineData(false, "LAB")]
    [InlineData(true, "lab.test")]
    public async Task A_wrong_password_is_one_failed_logon(bool ldaps, string domainName)
    {
        var domain = await Filled.Value;
        var user = await domain.CreateUserAsync($"rw-{ldaps}-{domainName.Length}", Cancel);
        var stale = new HostCredential { Username = user.Username, Domain = domainName, Password = "wrong" };

        var failure = await Assert.ThrowsAsync<HostException>(() => ReadAsync(domain, new DirectoryQuery(Unit) { Ldaps = ldaps, Authorities = AuthorityOf(domain) }, stale));

        Assert.Equal(HostErrorKind.LogonFailed, failure.Kind);
        Assert.Equal(1, await domain.FailedLogonsAsync(user, Cancel));
    }

    [Fact]
    public async Task An_untrusted_certificate_and_an_unknown_OU_are_errors_and_not_empty_lists()
    {
        var domain = await Filled.Value;

        var untrusted = await Assert.ThrowsAsync<HostException>(() => ReadAsync(domain, new DirectoryQuery(Unit) { Ldaps = true }));
        var unknown = await Assert.ThrowsAsync<HostException>(() => ReadAsync(domain, new DirectoryQuery($"OU=Nowhere,{SambaDomain.BaseDn}")));

        Assert.Equal(HostErrorKind.Insecure, untrusted.Kind);
        Assert.Contains("has no OU=Nowhere", unknown.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_reply_that_is_altered_or_cut_off_fails_the_whole_read(bool cut)
    {
        await using var tap = new Tap((await Filled.Value).LdapPort) { DamageAt = 1200, Cut = cut };

        var failure = await Assert.ThrowsAsync<HostException>(() =>
            new DirectoryReader(Patient, TimeProvider.System).ReadAsync(Server(tap.Port, SambaDomain.Admin), ILogonGate.Open, new DirectoryQuery(Unit), Cancel));

        Assert.Equal(HostErrorKind.Protocol, failure.Kind);
    }

    private static HostTarget Server(int port, HostCredential? credential) => new("dc1", SambaDomain.HostName, port, default, credential);

    private static X509Certificate2Collection AuthorityOf(SambaDomain domain) => [X509CertificateLoader.LoadCertificateFromFile(domain.AuthorityCertificate)];

    private static Task<DirectoryListing> ReadAsync(SambaDomain domain, DirectoryQuery query, HostCredential? credential = null) => new DirectoryReader(Patient, TimeProvider.System)
        .ReadAsync(Server(query.Ldaps ? domain.LdapsPort : domain.LdapPort, credential ?? SambaDomain.Admin), ILogonGate.Open, query, Cancel);

    /// <summary>Passes bytes on, keeps the server's, and can damage one.</summary>
    private sealed class Tap(int serverPort) : LoopbackServer("127.0.0.1")
    {
        public string Replies { get; private set; } = "";

        public int DamageAt { get; init; } = -1;

        public bool Cut { get; init; }

        protected override async Task ServeAsync(NetworkStream client, CancellationToken cancellationToken)
        {
            using var server = new TcpClient();
            await server.ConnectAsync(IPAddress.Loopback, serverPort, cancellationToken);
            await Task.WhenAny(client.CopyToAsync(server.GetStream(), cancellationToken), AnswerAsync(server.GetStream(), client, cancellationToken));
        }

        private async Task AnswerAsync(NetworkStream server, NetworkStream client, CancellationToken cancellationToken)
        {
            var buffer = new byte[65536];
            while (await server.ReadAsync(buffer, cancellationToken) is > 0 and var count)
            {
                if (DamageAt - Replies.Length is >= 0 and var at && at < count)
                {
                    buffer[at] ^= Cut ? throw new IOException("Cut on purpose.") : (byte)1;
                }

                Replies += System.Text.Encoding.Latin1.GetString(buffer, 0, count);
                await client.WriteAsync(buffer.AsMemory(0, count), cancellationToken);
            }
        }
    }
}
