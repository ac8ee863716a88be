using PathFleet.Harness;
using PathFleet.Inventory.Credentials;
using PathFleet.Remote;

namespace PathFleet.Tests.Inventory.Credentials;

public sealed class ScopeTests
{
    private readonly CountingHosts _hosts = new();

    [Theory]
    [InlineData("*.corp.example", "web01.corp.example", true)]
    [InlineData("*.Corp.Example.", "web01.eu.corp.example", true)]
    [InlineData("*.corp.example", "corp.example", false)]
    [InlineData("*.corp.example", "evilcorp.example", false)]
    [InlineData("*.corp.example", "web01.corp.example.evil.example", false)]
    [InlineData("web*", "web01", true)]
    [InlineData("web*", "web.evil.example", false)]
    [InlineData("web*.corp.example", "web.lab.corp.example", false)]
    [InlineData("10.1.*", "10.1.200.3", true)]
    [InlineData("10.1.*", "10.1.evil.example", false)]
    [InlineData("10.1.0.0/16", "10.10.0.1", false)]
    [InlineData("192.0.2.1", "192.0.2.10", false)]
    [InlineData("2001:db8::/32", "2001:db8::7", true)]
    [InlineData("0.0.0.0/0", "2001:db8::7", false)]
    [InlineData("*", "2001:db8::7", true)]
    public async Task A_pattern_covers_only_what_it_says(string pattern, string address, bool covered)
    {
        var match = await new ScopeMatcher(_hosts).MatchAsync(address, [("owner", ScopePattern.Parse(pattern)!)], TestContext.Current.CancellationToken);

        Assert.Equal(covered, match.Owners.Count == 1);
    }

    [Theory]
    [InlineData("")]
    [InlineData("corp.*")]
    [InlineData("*.*")]
    [InlineData("10.1.1.1*")]
    [InlineData("10.1.2.3/16")]
    [InlineData("010.1.0.0/16")]
    [InlineData("10.1/16")]
    [InlineData("10.1.0.0/33")]
    [InlineData("300.*")]
    [InlineData("web?")]
    public void A_pattern_that_could_mean_more_than_it_seems_is_refused(string pattern) => Assert.Null(ScopePattern.Parse(pattern));

    [Fact]
    public async Task A_credential_goes_only_where_its_scope_says_and_the_closest_scope_wins()
    {
        await using var service = await TestService.StartAsync(_hosts.Install);
        var api = await service.ClientAsync();
        (string Name, string Scope)[] credentials = [("corp", "*.corp.example"), ("sql", "sql*.corp.example"), ("net", "10.1.0.0/16"), ("tie1", "*.lab.example"), ("tie2", "*.lab.example")];
        foreach (var (name, scope) in credentials)
        {
            await api.PostAsync("credentials", new { name, username = name, password = _hosts.Password, scope = new[] { scope } });
        }

        _hosts.Dns["inside.example"] = ["203.0.113.9", "::ffff:10.1.2.3"];
        _hosts.Dns["outside.example"] = ["203.0.113.9"];
        await api.PostAsync("hosts", """
            {"hosts": [
              {"name": "web01.corp.example."}, {"name": "sql01.corp.example"}, {"name": "inside.example"}, {"name": "a.lab.example"}, {"name": "nobody.example"},
              {"name": "label.corp.example", "address": "203.0.113.9", "credential": "corp"},
              {"name": "outside.example", "credential": "net"},
              {"name": "mapped", "address": "::ffff:10.1.0.1", "credential": "net"}]}
            """);

        var run = await CountingHosts.DialAsync(service);

        Assert.Equal(HostErrorKind.OutOfScope, run["label.corp.example"]);
        Assert.Equal(HostErrorKind.OutOfScope, run["outside.example"]);
        Assert.Equal(HostErrorKind.NoCredential, run["a.lab.example"]);
        Assert.Equal(
            ["10.1.0.1  net", "10.1.2.3 inside.example net", "nobody.example  ", "sql01.corp.example  sql", "web01.corp.example  corp"],
            _hosts.Dialled.Select(target => $"{target.Address} {target.DnsName} {target.Credential?.Username}").Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task The_services_own_identity_can_be_given_a_scope()
    {
        await using var service = await TestService.StartAsync(_hosts.Install, ("PathFleet:Credentials:OwnIdentityScope:0", "*.corp.example"));
        await (await service.ClientAsync()).PostAsync("hosts", """{"hosts": [{"name": "web01.corp.example"}, {"name": "evil.example"}]}""");

        var run = await CountingHosts.DialAsync(service);

        Assert.Equal(HostErrorKind.OutOfScope, run["evil.example"]);
        Assert.Equal("web01.corp.example", Assert.Single(_hosts.Dialled).Address);
    }
}
