using System.Net;
using Microsoft.EntityFrameworkCore;
using PathFleet.Harness;
using PathFleet.Storage;
using PathFleet.Storage.Access;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes;

[Collection(SharedRig.Name)]
public sealed class ApprovalTests(ChangeRig rig)
{
    [Fact]
    public async Task Only_a_second_person_with_the_role_and_the_digest_can_approve()
    {
        var host = await rig.AddHostAsync();
        var change = await new ChangeDesk(await rig.Service.ClientAsync(Role.Admin, "ada"), rig.Desk.Approver).PlanAsync([host.Name]);
        var digest = await change.DigestAsync();

        Assert.Equal(HttpStatusCode.Conflict, await change.TryAsync("apply"));
        Assert.Equal(HttpStatusCode.Forbidden, await ReviewAsync(await rig.Service.ClientAsync(Role.Admin, "ada"), change, "approve", digest));
        Assert.Equal(HttpStatusCode.Forbidden, await ReviewAsync(rig.Desk.Author, change, "approve", digest));
        Assert.Equal(HttpStatusCode.Conflict, await ReviewAsync(rig.Desk.Approver, change, "approve", await (await rig.PlanAsync([host])).DigestAsync()));
        Assert.Contains(change.Id, await AwaitingAsync(rig.Desk.Approver));
        Assert.DoesNotContain(change.Id, await AwaitingAsync(await rig.Service.ClientAsync(Role.Admin, "ada")));

        Assert.Equal(HttpStatusCode.OK, await ReviewAsync(rig.Desk.Approver, change, "approve", digest));
        var approved = await change.WaitForAsync("approved");
        Assert.Equal(("approver1", "CHG-7"), ((string?)approved["reviewer"], (string?)approved["reviewReason"]));
        Assert.Empty(host.Writes);
    }

    [Fact]
    public async Task A_rejected_change_can_never_be_approved_or_applied()
    {
        var change = await rig.PlanAsync([await rig.AddHostAsync()]);

        Assert.Equal(HttpStatusCode.OK, await ReviewAsync(rig.Desk.Approver, change, "reject", await change.DigestAsync()));

        await change.WaitForAsync("rejected");
        Assert.Equal(HttpStatusCode.Conflict, await ReviewAsync(rig.Desk.Approver, change, "approve", await change.DigestAsync()));
        Assert.Equal(HttpStatusCode.Conflict, await change.TryAsync("apply"));
        Assert.Equal(HttpStatusCode.Conflict, await change.TryAsync("rollback"));
    }

    [Fact]
    public async Task Requests_at_once_have_one_outcome()
    {
        var host = await rig.AddHostAsync();
        var change = await rig.PlanAsync([host]);
        var digest = await change.DigestAsync();

        await OnceAsync(() => ReviewAsync(rig.Desk.Approver, change, "approve", digest));
        await OnceAsync(() => change.TryAsync("apply"));
        await change.WaitForAsync("applied");
        await OnceAsync(() => change.TryAsync("rollback"));
        await change.WaitForAsync("rolled-back");

        Assert.Equal(2, host.PathWrites());
        Assert.Equal(
            [
                "operator1 change.created", "(service) change.planned", "approver1 change.approved", "operator1 change.apply-started", "(service) change.applied",
                "operator1 change.rollback-started", "(service) change.rolled-back",
            ],
            await change.ActivityAsync());

        static async Task OnceAsync(Func<Task<HttpStatusCode>> request) => Assert.Equal(
            [HttpStatusCode.OK, .. Enumerable.Repeat(HttpStatusCode.Conflict, 7)], (await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => request()))).Order());
    }

    [Fact]
    public async Task An_approval_lapses_after_72_hours_and_a_plan_after_14_days()
    {
        var hosts = await rig.AddHostsAsync(2);
        hosts[0].DenyBackups();
        var (approved, unread, halted) = (await rig.PlanAsync(hosts), await rig.PlanAsync(hosts), await (await rig.PlanAsync(hosts)).ApplyAsync("halted"));
        await approved.ApproveAsync();

        rig.Clock.Shift += TimeSpan.FromHours(71);
        await approved.WaitForAsync("approved");
        rig.Clock.Shift += TimeSpan.FromHours(1);

        Assert.Equal(HttpStatusCode.Conflict, await approved.TryAsync("apply"));
        Assert.Equal(HttpStatusCode.Conflict, await halted.TryAsync("apply"));
        await approved.WaitForAsync("expired");
        await unread.WaitForAsync("planned");
        rig.Clock.Shift += TimeSpan.FromDays(11);
        await Wait.UntilAsync(unread.ActivityAsync, entries => entries[^1] == "(service) change.expired");
        Assert.Equal("pending pending", await (await rig.Desk.DraftAsync($"{unread.Path}/follow-up")).StatesAsync());
    }

    [Fact]
    public async Task Webhooks_hear_that_a_change_awaits_approval_halts_and_finishes()
    {
        var admin = await rig.Service.ClientAsync();
        await using var receiver = new PathFleet.Lab.SilentListener();
        await admin.PostAsync("webhooks", new { name = "changes", url = $"http://{receiver.Address}:{receiver.Port}/", events = new[] { "change-awaiting-approval", "change-halted", "change-finished" } });
        var hosts = await rig.AddHostsAsync(2);
        hosts[0].DenyBackups();

        var change = await (await rig.PlanAsync(hosts)).ApplyAsync("halted");
        await change.PostAsync("apply");
        await change.WaitForAsync("applied");

        var bodies = await rig.Service.UseAsync((FleetDbContext db) => db.WebhookDeliveries.OrderBy(row => row.Id).Select(row => row.Body).ToListAsync());
        (await admin.SendAsync(HttpMethod.Delete, "webhooks/changes")).Success();
        var messages = bodies.Select(body => System.Text.Json.Nodes.JsonNode.Parse(body)!).Where(message => (long)message["data"]!["id"]! == change.Id).ToList();
        Assert.Equal(["change-awaiting-approval", "change-halted", "change-finished"], messages.Select(message => (string?)message["type"]));
        var details = messages[0]["data"]!["details"]!.AsArray().Select(line => $"{line}").ToList();
        Assert.Equal("No command or DLL changes.", details[0]);
        Assert.Contains(details, line => line.Contains(@"C:\Gone", StringComparison.Ordinal));
        Assert.Equal(1, (int)messages[^1]["data"]!["counts"]!["applied"]!);
    }

    private static async Task<HttpStatusCode> ReviewAsync(ApiClient client, TestChange change, string verdict, string digest) =>
        (await client.SendAsync(HttpMethod.Post, $"{change.Path}/{verdict}", new { digest, reason = "CHG-7" })).Status;

    private static async Task<IEnumerable<long>> AwaitingAsync(ApiClient client) =>
        (await client.GetAsync("changes?awaitingMe=true"))["items"]!.AsArray().Select(change => (long)change!["id"]!);
}
