using System.Net;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Harness;
using PathFleet.Storage;
using PathFleet.Storage.Access;

namespace PathFleet.Tests.Access;

public sealed class TokenTests
{
    [Fact]
    public async Task A_token_is_kept_only_as_a_hash_and_stops_when_it_expires_or_is_revoked()
    {
        var clock = new ShiftedClock();
        await using var service = await TestService.StartAsync(services => services.AddSingleton<TimeProvider>(clock));
        var admin = await service.ClientAsync();
        var brief = new ApiClient(service.Address, (string)(await admin.PostAsync("tokens", new { name = "brief", role = "viewer", expiresInDays = 1 }))["token"]!);
        var made = await admin.PostAsync("tokens", new { name = "lasting" });
        var lasting = new ApiClient(service.Address, (string)made["token"]!);

        Assert.Equal("viewer", (string?)(await brief.GetAsync("me"))["role"]);
        var stored = await service.UseAsync((FleetDbContext db) => db.ApiTokens.Select(token => token.Hash).ToListAsync());
        Assert.DoesNotContain(lasting.Token![3..], $"{string.Concat(stored)} {await admin.GetAsync("tokens")} {await admin.GetAsync("activity")} {service.ReadLog()}");

        clock.Shift = TimeSpan.FromHours(25);
        Assert.Equal(HttpStatusCode.Unauthorized, (await brief.SendAsync(HttpMethod.Get, "me")).Status);
        Assert.Equal("admin", (string?)(await lasting.GetAsync("me"))["role"]);

        (await admin.SendAsync(HttpMethod.Delete, $"tokens/{made["id"]}")).Success();
        Assert.Equal(HttpStatusCode.Unauthorized, (await lasting.SendAsync(HttpMethod.Get, "me")).Status);
    }

    [Fact]
    public async Task Nobody_gets_a_token_above_their_role_or_touches_another_users()
    {
        await using var service = await TestService.StartAsync();
        var admin = await service.ClientAsync();
        var viewer = await service.ClientAsync(Role.Viewer);
        var adminsToken = (await admin.GetAsync("tokens"))["items"]!.AsArray().Single(token => (string?)token!["user"] == "admin1")!;

        Assert.Equal(HttpStatusCode.Forbidden, (await admin.SendAsync(HttpMethod.Post, "tokens", new { name = "x", user = "viewer1", role = "operator" })).Status);
        Assert.Equal(HttpStatusCode.Forbidden, (await viewer.SendAsync(HttpMethod.Post, "tokens", new { name = "x" })).Status);
        Assert.Equal(HttpStatusCode.NotFound, (await viewer.SendAsync(HttpMethod.Delete, $"tokens/{adminsToken["id"]}")).Status);
        Assert.Equal(1, (int?)(await viewer.GetAsync("tokens"))["total"]);
    }

    [Fact]
    public async Task The_only_admin_cannot_be_disabled_or_demoted()
    {
        await using var service = await TestService.StartAsync();
        var admin = await service.ClientAsync();

        Assert.Equal(HttpStatusCode.Conflict, (await admin.SendAsync(HttpMethod.Patch, "users/admin1", new { disabled = true })).Status);
        Assert.Equal(HttpStatusCode.Conflict, (await admin.SendAsync(HttpMethod.Patch, "users/admin1", new { role = "approver" })).Status);
    }

    [Fact]
    public async Task The_command_line_makes_a_token_and_a_way_back_in_while_the_service_runs()
    {
        await using var service = await TestService.StartAsync();
        var install = service.Install;
        string[] data = ["--data", install.DataFolder];

        var created = await PathFleetProcess.RunAsync(["token", "create", "--user", "script1", "--role", "approver", .. data], install.Settings);
        Assert.Matches(@"\Apf_\S+\n\z", created.Output);
        Assert.Equal("approver", (string?)(await new ApiClient(service.Address, created.Output.Trim()).GetAsync("me"))["role"]);

        (await (await service.ClientAsync()).SendAsync(HttpMethod.Patch, "users/script1", new { disabled = true })).Success();
        var recovered = await PathFleetProcess.RunAsync(["recover", "--user", "script1", "--urls", service.Address.ToString(), .. data], install.Settings);
        using var browser = new FormClient(service.Address);
        await browser.SubmitAsync(recovered.Output.Trim(), ("password", "a new long password"), ("again", "a new long password"));
        Assert.Equal("script1 admin", await browser.WhoAmIAsync());
    }
}
