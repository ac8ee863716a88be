using System.Net;
using Microsoft.EntityFrameworkCore;
using PathFleet.Harness;
using PathFleet.Storage;
using PathFleet.Storage.Access;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes;

public sealed class ApprovalLimitTests
{
    [Fact]
    public async Task A_booked_rollout_does_not_begin_after_its_approval_has_lapsed_and_one_that_has_begun_goes_on()
    {
        await using var rig = await ChangeRig.StartAsync();
        var hosts = await rig.AddHostsAsync(3);
        var booked = await rig.PlanAsync([hosts[0]], rollout: new { startAt = rig.Clock.GetUtcNow().AddHours(1) });
        var begun = await rig.PlanAsync(hosts[1..], rollout: new { waves = new[] { "1" }, pauseSeconds = 3600 });
        await booked.StartAsync();
        await begun.StartAsync();
        await begun.WaitUntilAsync(view => view["waitingUntil"] is not null);

        await rig.RestartAsync(() => rig.Clock.Shift = TimeSpan.FromDays(4));

        Assert.Contains("lapsed", (string?)(await rig.Desk.Open(booked.Id).WaitForAsync("expired"))["note"]);
        await rig.Desk.Open(begun.Id).WaitForAsync("applied");
        Assert.Equal([0, 1, 1], hosts.Select(host => host.PathWrites()));
    }

    [Fact]
    public async Task A_token_counts_as_whoever_made_it_on_either_side_of_an_approval()
    {
        await using var rig = await ChangeRig.StartAsync();
        var ada = await rig.Service.ClientAsync(Role.Admin, "ada");
        var asApprover = await TokenAsync(rig, ada, "approver1");
        var asOperator = await TokenAsync(rig, ada, "operator1");
        await rig.Service.ClientAsync(Role.Admin, "admin2");
        var secondHand = await TokenAsync(rig, await TokenAsync(rig, ada, "admin2"), "approver1");
        string[] hosts = [(await rig.AddHostAsync()).Name];
        var own = await new ChangeDesk(ada, ada).PlanAsync(hosts);
        var ghostWritten = await new ChangeDesk(asOperator, ada).PlanAsync(hosts);
        var others = await rig.Desk.PlanAsync(hosts);

        Assert.Equal(HttpStatusCode.Forbidden, await ApproveAsync(asApprover, own));
        Assert.Equal(HttpStatusCode.Forbidden, await ApproveAsync(secondHand, own));
        Assert.Equal(HttpStatusCode.Forbidden, await ApproveAsync(ada, ghostWritten));
        Assert.Equal(1, (int)(await asApprover.GetAsync("changes?awaitingMe=true"))["total"]!);
        Assert.Equal(HttpStatusCode.OK, await ApproveAsync(asApprover, others));
        var entry = (await ada.GetAsync("activity?action=change.approved"))["items"]![0]!;
        Assert.Equal("approver1", (string?)entry["actor"]);
        Assert.Contains("made by ada", (string?)entry["detail"]);

        // As version 1.0 stored them.
        await rig.Service.UseAsync((FleetDbContext db) => db.ApiTokens.ExecuteUpdateAsync(set => set.SetProperty(token => token.MakerIds, (List<long>?)null)));
        await rig.RestartAsync();
        Assert.Equal(HttpStatusCode.Forbidden, await ApproveAsync(new ApiClient(rig.Service.Address, asApprover.Token), rig.Desk.Open(own.Id)));
        await rig.Desk.Open(own.Id).ApproveAsync();
    }

    private static async Task<ApiClient> TokenAsync(ChangeRig rig, ApiClient maker, string user) =>
        new(rig.Service.Address, (string?)(await maker.PostAsync("tokens", new { name = "script", user }))["token"]);

    private static async Task<HttpStatusCode> ApproveAsync(ApiClient approver, TestChange change) =>
        (await approver.SendAsync(HttpMethod.Post, $"{change.Path}/approve", new { digest = await change.DigestAsync() })).Status;
}
