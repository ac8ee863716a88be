using System.Net;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Changes.Routines;
using PathFleet.Harness;
using PathFleet.Platform.Jobs;
using PathFleet.Storage;
using PathFleet.Storage.Access;
using PathFleet.Storage.Snapshots;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes.Routines;

public sealed class RoutineTests(ChangeRig rig) : IClassFixture<ChangeRig>
{
    [Fact]
    public async Task Without_an_approval_it_only_drafts_and_each_draft_replaces_the_last_and_keeps_its_hosts()
    {
        var routine = await RoutineRig.AddAsync(rig, "drafting", 2);

        Assert.Equal("planned", await routine.RunAsync());
        Assert.Equal("cancelled planned", await routine.RunAsync(routine.Hosts[0]));

        var draft = await routine.LatestAsync();
        Assert.Equal("pending pending", await draft.StatesAsync());
        Assert.All(routine.Hosts, host => Assert.Empty(host.Writes));
        await draft.ApplyAsync();
        Assert.Equal("cancelled applied", await routine.RunAsync());
        rig.Clock.Shift += TimeSpan.FromDays(31);
        Assert.Equal("applied", await routine.RunAsync());
    }

    [Fact]
    public async Task A_standing_approval_applies_the_harmless_part_as_an_ordinary_change_and_leaves_the_rest()
    {
        var routine = await RoutineRig.AddAsync(rig, "mixed", 5, fixes: [.. ChangeDesk.CleanUp, new { kind = "remove", entry = @"C:\Old" }]);
        var hosts = routine.Hosts;
        hosts[1].Install(@"C:\Old", "old.exe");
        hosts[2].Install(@"C:\Old").Hide(@"C:\Old");
        hosts[3].AppendPath(@"C:\Gone");
        var admin = await rig.Service.ClientAsync();
        var expiresAt = rig.Clock.GetUtcNow().AddDays(300);
        await admin.PostAsync("waivers", new { rule = "duplicate", owner = "ops", reason = "The vendor wants it", expiresAt, host = hosts[4].Name });
        await routine.ApproveAsync();

        Assert.Equal("applied planned", await routine.RunAsync());

        Assert.Equal([1, 0, 0, 0, 0], hosts.Select(host => host.PathWrites()));
        Assert.Equal((ChangeRig.Tidy, RoutineRig.Doubled), (hosts[0].Path, hosts[0].Backup(0)));
        Assert.Collection(
            (await (await routine.LatestAsync()).HostsAsync()).Select(host => (string?)host["reason"]),
            reason => Assert.Contains("would be lost", reason),
            reason => Assert.Contains("could not be read", reason),
            reason => Assert.Contains("two scans 7 days apart", reason),
            reason => Assert.Contains("waived", reason));
        var applied = (await routine.ChangesAsync())[0];
        var entry = (await admin.GetAsync($"activity?action=change.approved&subject={applied["id"]}"))["items"]![0]!;
        Assert.Contains("standing approval that approver1 gave the routine mixed", (string?)entry["detail"]);
        Assert.True((bool?)(await admin.GetAsync("progress?tag=mixed"))["changes"]![0]!["standingApproval"]);
    }

    [Fact]
    public async Task A_dead_entry_goes_only_when_it_has_been_missing_for_a_week_without_a_break()
    {
        var routine = await RoutineRig.AddAsync(rig, "patient", 2);
        var (gone, remounted) = (routine.Hosts[0].AppendPath(@"D:\App"), routine.Hosts[1].AppendPath(@"D:\App"));
        Array.ForEach(routine.Hosts, host => host.AddFolder(@"D:\Data"));
        await routine.ApproveAsync();
        await routine.RunAsync();

        rig.Clock.Shift += TimeSpan.FromDays(6);
        remounted.AddFolder(@"D:\App", "app.exe");
        await routine.RunAsync();
        Assert.Empty(gone.Writes);
        rig.Clock.Shift += TimeSpan.FromDays(2);
        remounted.Delete(@"D:\App");
        await routine.RunAsync();

        Assert.Equal(ChangeRig.Tidy, gone.Path);
        Assert.EndsWith(@"D:\App", remounted.Path!.Text);
    }

    [Fact]
    public async Task A_break_counts_however_often_the_host_has_changed_since()
    {
        var routine = await RoutineRig.AddAsync(rig, "busy", 1);
        var host = routine.Hosts[0].AppendPath(@"D:\App").AddFolder(@"D:\Data");
        await rig.ScanAsync(host);
        rig.Clock.Shift += TimeSpan.FromDays(6);
        await rig.ScanAsync(host.AddFolder(@"D:\App", "app.exe"));
        await rig.ScanAsync(host.Delete(@"D:\App"));
        await rig.Service.UseAsync(async (FleetDbContext db) =>
        {
            var id = await db.Hosts.Where(row => row.Name == host.Name).Select(row => row.Id).SingleAsync();
            var last = await db.Snapshots.AsNoTracking().Where(row => row.HostId == id).OrderBy(row => row.Id).LastAsync();
            var copies = Enumerable.Range(0, 60).Select(_ => new Snapshot
            {
                HostId = id,
                ObservationId = last.ObservationId,
                TakenAt = last.TakenAt,
                PathHash = last.PathHash,
                PathChanged = false,
            });
            db.Snapshots.AddRange(copies);
            return await db.SaveChangesAsync();
        });
        rig.Clock.Shift += TimeSpan.FromDays(2);
        await routine.ApproveAsync();

        await routine.RunAsync();

        Assert.Empty(host.Writes);
    }

    [Fact]
    public async Task A_folder_that_the_host_lacks_is_not_added_unseen()
    {
        var routine = await RoutineRig.AddAsync(rig, "adding", 2, fixes: [new { kind = "add", entry = @"C:\Agent" }]);
        routine.Hosts[0].AddFolder(@"C:\Agent", "agent.exe");
        await routine.ApproveAsync();

        Assert.Equal("applied planned", await routine.RunAsync());

        Assert.Equal([1, 0], routine.Hosts.Select(host => host.PathWrites()));
    }

    [Fact]
    public async Task A_run_over_its_limit_waits_whole()
    {
        var routine = await RoutineRig.AddAsync(rig, "limited", 3, maxHosts: 2);
        await routine.ApproveAsync();

        Assert.Equal("planned", await routine.RunAsync());

        Assert.Contains("more hosts than the 2", (string?)(await routine.ChangesAsync())[0]["routineNote"]);
        Assert.All(routine.Hosts, host => Assert.Empty(host.Writes));
    }

    [Fact]
    public async Task An_edit_that_comes_back_three_times_is_left_and_named()
    {
        var routine = await RoutineRig.AddAsync(rig, "fought", 1);
        await routine.ApproveAsync();

        for (var round = 0; round < 4; round++)
        {
            routine.Hosts[0].Path = RoutineRig.Doubled;
            await routine.RunAsync();
        }

        Assert.Equal(3, routine.Hosts[0].PathWrites());
        Assert.Equal(routine.Hosts[0].Name, (string?)(await routine.GetAsync())["leftAlone"]![0]!["host"]);
    }

    [Fact]
    public async Task What_a_person_rolled_back_is_not_applied_again()
    {
        var routine = await RoutineRig.AddAsync(rig, "overruled", 1);
        await routine.ApproveAsync();
        await routine.RunAsync();
        await (await routine.LatestAsync()).RollBackAsync();

        Assert.Equal("rolled-back planned", await routine.RunAsync());
        Assert.Equal(RoutineRig.Doubled, routine.Hosts[0].Path);
    }

    [Fact]
    public async Task Revoking_halts_its_rollout_until_a_person_approves_that_plan()
    {
        var routine = await RoutineRig.AddAsync(rig, "revoked", 2, rollout: new { waves = new[] { "1" }, gate = "manual" });
        await routine.ApproveAsync();
        await routine.RunAsync();
        var change = await routine.LatestAsync();

        await rig.Desk.Author.PostAsync($"{routine.Path}/revoke");

        await change.WaitForAsync("halted");
        Assert.Equal(HttpStatusCode.Conflict, await change.TryAsync("apply"));
        await change.StartAsync();
        await change.PostAsync("continue");
        await change.WaitForAsync("applied");
    }

    [Fact]
    public async Task An_approval_needs_a_second_person_and_the_digest_and_lapses()
    {
        var routine = await RoutineRig.AddAsync(rig, "guarded", 1);
        var ada = await rig.Service.ClientAsync(Role.Admin, "ada");
        var stale = (string?)(await routine.GetAsync())["digest"];
        await routine.ApproveAsync();
        var edit = new { tags = new[] { routine.Name }, fixes = ChangeDesk.CleanUp, maxHosts = 7 };
        var edited = (await ada.SendAsync(HttpMethod.Put, routine.Path, edit)).Success();
        var digest = (string?)edited["digest"];

        Assert.Null(edited["approval"]);
        Assert.Equal(HttpStatusCode.Forbidden, await ApproveAsync(ada, digest));
        Assert.Equal(HttpStatusCode.Forbidden, await ApproveAsync(rig.Desk.Author, digest));
        Assert.Equal(HttpStatusCode.Conflict, await ApproveAsync(rig.Desk.Approver, stale));
        Assert.Equal(HttpStatusCode.BadRequest, await ApproveAsync(rig.Desk.Approver, digest, days: 91));
        await routine.ApproveAsync(days: 1);
        Assert.NotNull((await ada.SendAsync(HttpMethod.Put, routine.Path, edit)).Success()["approval"]);
        rig.Clock.Shift += TimeSpan.FromHours(25);
        Assert.Equal("planned", await routine.RunAsync());
        await rig.Service.Services.GetRequiredService<Workers>().WakeAsync<ApprovalWatch>();
        await Wait.UntilAsync(() => ada.GetAsync($"activity?action=routine.approval-ended&subject={routine.Name}"), log => log.ToJsonString().Contains("has lapsed"));
        using var browser = new FormClient(rig.Service.Address);
        var overview = await browser.GetAsync((await rig.Service.SignInLinkAsync(Role.Approver)).PathAndQuery);
        Assert.Matches($"Only drafts come of [^<]*{routine.Name}", overview.Text);

        async Task<HttpStatusCode> ApproveAsync(ApiClient who, string? digest, int days = 90) =>
            (await who.SendAsync(HttpMethod.Post, $"{routine.Path}/approve", new { digest, days })).Status;
    }

    [Fact]
    public async Task A_routine_follows_its_policy_and_an_edit_of_that_voids_its_approval()
    {
        var host = (await rig.AddHostsAsync(1, "ruled"))[0].AddFolder(@"C:\Agent", "agent.exe");
        var admin = await rig.Service.ClientAsync();
        var policy = new { tags = new[] { "ruled" }, required = new[] { @"C:\Agent" } };
        (await admin.SendAsync(HttpMethod.Put, "policies/ruled", policy)).Success();
        await rig.Desk.Author.PostAsync("routines", new { name = "ruled", policy = "ruled" });
        var routine = new RoutineRig(rig, "ruled", [host]);
        await routine.ApproveAsync();

        Assert.Equal("applied", await routine.RunAsync());
        Assert.Contains(@"C:\Agent", host.Path!.Text);

        (await admin.SendAsync(HttpMethod.Put, "policies/ruled", policy)).Success();
        var voided = await admin.GetAsync(routine.Path);
        Assert.Null(voided["approval"]);
        Assert.False((bool)voided["mayApprove"]!);
    }

    [Fact]
    public async Task A_folder_that_is_back_by_the_time_of_the_write_is_kept_even_if_it_cannot_be_read()
    {
        var routine = await RoutineRig.AddAsync(rig, "late", 2, rollout: new { waves = new[] { "1" }, gate = "manual", order = "name" });
        var host = routine.Hosts[1].AppendPath(@"C:\App");
        await routine.RunAsync();
        await routine.ApproveAsync();
        rig.Clock.Shift += TimeSpan.FromDays(8);
        await routine.RunAsync();
        var change = await routine.LatestAsync();

        host.AddFolder(@"C:\App", "app.exe").Hide(@"C:\App");
        await change.PostAsync("continue");

        await change.WaitForStatesAsync("applied conflict");
        Assert.Empty(host.Writes);
    }

    [Theory]
    [InlineData("""{"name": "bad", "all": true}""", "fixes, or a policy")]
    [InlineData("""{"name": "bad", "hosts": null, "fixes": [{"kind": "remove-empty"}]}""", "every host")]
    [InlineData("""{"name": "bad", "fixes": [{"kind": "remove-empty"}]}""", "Nothing is selected")]
    [InlineData("""{"name": "bad", "hosts": null, "policy": "none"}""", "every host")]
    [InlineData("""{"name": "bad", "hosts": [], "policy": "none"}""", "list of hosts or tags is empty")]
    [InlineData("""{"name": "bad", "policy": "none"}""", "no policy named")]
    [InlineData("""{"name": "bad", "all": true, "fixes": [{"kind": "restore", "backup": "PATH_backup_0"}]}""", "cannot restore")]
    [InlineData("""{"name": "bad", "all": true, "fixes": [{"kind": "remove-empty"}], "missingForHours": -1}""", "missingForHours")]
    public async Task A_bad_routine_is_refused_with_its_cause(string body, string cause)
    {
        var reply = await rig.Desk.Author.SendAsync(HttpMethod.Post, "routines", body);

        Assert.Equal(HttpStatusCode.BadRequest, reply.Status);
        Assert.Contains(cause, reply.Detail);
    }
}
