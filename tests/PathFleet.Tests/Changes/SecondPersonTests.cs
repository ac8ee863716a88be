using System.Net;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Harness;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage.Access;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes;

public sealed class SecondPersonTests
{
    [Fact]
    public async Task The_only_approver_can_turn_the_rule_off_until_anybody_else_can_approve()
    {
        await using var service = await TestService.StartAsync(AddHost);
        var admin = await service.ClientAsync();
        var helper = await service.ClientAsync(Role.Operator, "user2");
        await admin.PostAsync("hosts/import", "web01");
        Assert.Equal(HttpStatusCode.Forbidden, await ApproveOwnAsync(admin));
        Assert.Equal(HttpStatusCode.Forbidden, (await SwitchAsync(helper, required: false)).Status);
        Assert.Equal(HttpStatusCode.BadRequest, (await admin.SendAsync(HttpMethod.Put, "second-person", new { })).Status);

        (await SwitchAsync(admin, required: false)).Success();
        Assert.Equal(HttpStatusCode.OK, await ApproveOwnAsync(admin));

        // Each way in which a second approver can come, and that their going does not turn it off again.
        Func<Task>[] arrivals =
        [
            () => admin.SendAsync(HttpMethod.Patch, "users/user2", new { role = "approver" }),
            () => admin.SendAsync(HttpMethod.Patch, "users/user2", new { disabled = false }),
            () => admin.PostAsync("users", new { name = "user3", role = "admin" }),
        ];
        foreach (var (arrive, name) in arrivals.Zip(["user2", "user2", "user3"]))
        {
            Assert.False((bool)(await SwitchAsync(admin, required: false)).Success()["required"]!);
            await arrive();
            Assert.StartsWith($"{name} can approve too", (await SwitchAsync(admin, required: false)).Detail);
            (await admin.SendAsync(HttpMethod.Patch, $"users/{name}", new { disabled = true })).Success();
            Assert.Equal(HttpStatusCode.Forbidden, await ApproveOwnAsync(admin));
        }

        var record = (await admin.GetAsync("activity?action=approval"))["items"]!.AsArray().Reverse().Select(entry => $"{entry!["action"]}");
        Assert.Equal(Enumerable.Repeat<string[]>(["approval.second-person-off", "approval.second-person-on"], 3).SelectMany(pair => pair), record);
    }

    [Fact]
    public async Task A_value_in_the_configuration_wins_over_what_was_switched()
    {
        using var install = new TestInstall();
        await using (var first = await TestService.StartAsync(install, AddHost))
        {
            (await SwitchAsync(await first.ClientAsync(), required: false)).Success();
        }

        await using var service = await TestService.StartAsync(install.With(("PathFleet:Approval:RequireSecondPerson", "true")), AddHost);
        var admin = await service.ClientAsync();
        await admin.PostAsync("hosts/import", "web01");

        Assert.Equal(HttpStatusCode.Forbidden, await ApproveOwnAsync(admin));
        Assert.Contains("RequireSecondPerson", (await SwitchAsync(admin, required: false)).Detail);
        Assert.True((bool)(await admin.GetAsync("second-person"))["required"]!);
    }

    private static void AddHost(IServiceCollection services) =>
        services.AddSingleton<IHostConnector>(new SimulatedFleet(new SimulatedHost("web01") { Path = ChangeRig.Untidy }));

    private static Task<ApiReply> SwitchAsync(ApiClient api, bool required) => api.SendAsync(HttpMethod.Put, "second-person", new { required });

    private static async Task<HttpStatusCode> ApproveOwnAsync(ApiClient api)
    {
        var change = await new ChangeDesk(api, api).PlanAsync(["web01"]);
        return await change.TryAsync("approve", new { digest = await change.DigestAsync() });
    }
}
