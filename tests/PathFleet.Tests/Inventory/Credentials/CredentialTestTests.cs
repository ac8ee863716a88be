using System.Net;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Harness;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage.Access;

namespace PathFleet.Tests.Inventory.Credentials;

[Trait("Runs", "once")]
public sealed class CredentialTestTests
{
    [Fact]
    public async Task A_test_keeps_to_the_scope_and_cannot_lock_the_account()
    {
        var inside = new SimulatedHost("web01.lab.test") { Password = "right" };
        var outside = new SimulatedHost("web02.other.test") { Password = "right" };
        await using var service = await TestService.StartAsync(services => services.AddSingleton<IHostConnector>(new SimulatedFleet(inside, outside)));
        var admin = await service.ClientAsync();
        await admin.PostAsync("credentials", new { name = "lab", username = "lab", password = "right", scope = (string[])["*.lab.test"] });

        Assert.Null(await FailureAsync(inside.Name));
        Assert.Contains("outside the scope", await FailureAsync(outside.Name));
        Assert.Equal((0, 0), (outside.Logons, (int)(await admin.GetAsync("hosts"))["total"]!));
        Assert.Empty(inside.Writes);

        (await admin.SendAsync(HttpMethod.Patch, "credentials/lab", new { password = "wrong" })).Success();
        var before = inside.Logons;
        for (var click = 0; click < 6; click++)
        {
            Assert.NotNull(await FailureAsync(inside.Name));
        }

        Assert.InRange(inside.Logons - before, 1, 2);
        Assert.Equal(HttpStatusCode.BadRequest, (await admin.SendAsync(HttpMethod.Post, "credentials/lab/test", new { host = "two words" })).Status);
        var asOperator = await (await service.ClientAsync(Role.Operator)).SendAsync(HttpMethod.Post, "credentials/lab/test", new { host = inside.Name });
        Assert.Equal(HttpStatusCode.Forbidden, asOperator.Status);

        async Task<string?> FailureAsync(string host) => (await admin.PostAsync("credentials/lab/test", new { host }))["steps"]!.AsArray()
            .FirstOrDefault(step => $"{step!["state"]}" == "failed")?["detail"]?.ToString();
    }
}
