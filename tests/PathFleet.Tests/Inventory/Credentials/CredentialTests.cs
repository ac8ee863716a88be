using System.Net;
using Microsoft.EntityFrameworkCore;
using PathFleet.Harness;
using PathFleet.Storage;
using PathFleet.Storage.Access;

namespace PathFleet.Tests.Inventory.Credentials;

public sealed class CredentialTests
{
    [Fact]
    public async Task A_secret_reaches_the_host_and_nothing_else()
    {
        var hosts = new CountingHosts { Password = " Pä \"marmalade\" " };
        await using var service = await TestService.StartAsync(hosts.Install);
        var api = await service.ClientAsync();
        var created = await api.PostAsync("credentials", new { name = "Main", username = @"CORP\svc", password = hosts.Password, scope = new[] { "*" } });
        await api.PostAsync("hosts", """{"hosts": [{"name": "web01", "credential": "MAIN"}]}""");

        Assert.Null((await CountingHosts.DialAsync(service))["web01"]);
        Assert.Equal(("CORP", "svc"), (hosts.Dialled.Single().Credential!.Domain, hosts.Dialled.Single().Credential!.Username));
        var stored = await service.UseAsync((FleetDbContext db) => db.Credentials.Select(credential => credential.Secret).SingleAsync());
        string[] seen = [stored, $"{created}", $"{await api.GetAsync("credentials")}", $"{await api.GetAsync("activity")}", service.ReadLog()];
        Assert.All(seen, text => Assert.DoesNotContain("marmalade", text, StringComparison.Ordinal));

        (await api.SendAsync(HttpMethod.Patch, "credentials/main", new { keytab = "/etc/svc.keytab" })).Success();
        await CountingHosts.DialAsync(service);
        Assert.Contains(hosts.Dialled, target => target.Credential is { Keytab: "/etc/svc.keytab", Password: null, Domain: "CORP" });
    }

    [Fact]
    public async Task Bad_requests_and_lower_roles_are_refused()
    {
        await using var service = await TestService.StartAsync();
        var (admin, operatorApi) = (await service.ClientAsync(), await service.ClientAsync(Role.Operator));
        const string Good = """{"name": "main", "username": "svc", "password": "x", "scope": ["*.corp.example"]}""";
        await admin.PostAsync("credentials", Good);
        await operatorApi.PostAsync("hosts", """{"hosts": [{"name": "web01", "credential": "main"}]}""");
        string[] bad =
        [
            """{"name": "a", "username": "svc", "password": "x"}""",
            """{"name": "a", "username": "svc", "password": "x", "scope": []}""",
            """{"name": "a", "username": "svc", "password": "x", "scope": [null]}""",
            """{"name": "a", "username": "svc", "password": "", "scope": ["*"]}""",
            """{"name": "a", "username": "svc", "scope": ["*"]}""",
            """{"name": "a", "username": "svc", "password": "x", "keytab": "y", "scope": ["*"]}""",
            """{"name": "a/b", "username": "svc", "password": "x", "scope": ["*"]}""",
        ];

        foreach (var body in bad)
        {
            Assert.Equal(HttpStatusCode.BadRequest, (await admin.SendAsync(HttpMethod.Post, "credentials", body)).Status);
        }

        Assert.Equal(HttpStatusCode.Conflict, (await admin.SendAsync(HttpMethod.Post, "credentials", Good)).Status);
        Assert.Equal(HttpStatusCode.Forbidden, (await operatorApi.SendAsync(HttpMethod.Patch, "credentials/main", """{"scope": ["*"]}""")).Status);
        Assert.Equal(HttpStatusCode.Forbidden, (await operatorApi.SendAsync(HttpMethod.Post, "credentials/main/resume")).Status);
        Assert.Equal(HttpStatusCode.Conflict, (await admin.SendAsync(HttpMethod.Delete, "credentials/main")).Status);
        (await operatorApi.SendAsync(HttpMethod.Delete, "hosts/web01")).Success();
        Assert.Equal(HttpStatusCode.NoContent, (await admin.SendAsync(HttpMethod.Delete, "credentials/main")).Status);
        Assert.Equal(HttpStatusCode.NotFound, (await admin.SendAsync(HttpMethod.Get, "credentials/main")).Status);
    }
}
