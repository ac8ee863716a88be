using PathFleet.Harness;
using PathFleet.Tests.Changes.Routines;
using PathFleet.Tests.Changes.Support;
using PathFleet.Tests.Transports;

namespace PathFleet.Tests.Changes.Fleet;

/// <summary>What people do in each kind of episode. Besides the promises, each says where it must leave the healthy machines.</summary>
internal static class Plots
{
    private static readonly object[] AddA = [new { kind = "add", entry = @"C:\A", before = @"C:\Tools" }];
    private static readonly object[] AddB = [new { kind = "add", entry = @"C:\B" }];
    private static readonly object Gated = new { waves = new[] { "2", "100%" }, gate = "manual", maxFailures = 100_000 };

    public static IReadOnlyList<Func<Episode, Task>> All { get; } =
        [Overlapping, Stacked, Suspension, Restore, LapsedBooking, Aliases, LateRollback, Slips, CatchingUp, Routine, Closing];

    private static async Task Overlapping(Episode episode)
    {
        long[] changes = [await episode.PlanAsync(AddB), await episode.PlanAsync(ChangeDesk.CleanUp)];
        episode.Trouble();
        await Task.WhenAll(changes.Select(episode.StartAsync));
        await episode.KillANodeAsync(changes[0]);
        await episode.RestAsync(changes[1]);
        episode.Expect(machine => machine.PathWrites == 1, "7: it did not get exactly one of two rival changes");

        episode.Trouble();
        await Task.WhenAll(changes.Select(episode.RollBackAsync));
        await AllBackAsync(episode, changes);
    }

    private static async Task Stacked(Episode episode)
    {
        var changes = new Stack<long>();
        foreach (var fixes in new[] { AddB, AddA, ChangeDesk.CleanUp })
        {
            changes.Push(await episode.PlanAsync(fixes));
            episode.Trouble();
            await episode.StartAsync(changes.Peek());
            await episode.RestAsync(changes.Peek());
        }

        episode.Expect(machine => machine.PathWrites == 3, "7: it did not get all three changes");
        foreach (var change in changes)
        {
            await episode.RollBackAsync(change);
        }

        await episode.KillANodeAsync(changes.Peek());
        await AllBackAsync(episode, [.. changes]);
    }

    private static async Task Suspension(Episode episode)
    {
        var change = await episode.PlanAsync(AddB, Gated);
        await episode.StartAsync(change);
        await episode.RestAsync(change);
        episode.Machines.ForEach(machine => machine.Host.Password = "New-1");
        await episode.Desk.Open(change).PostAsync("continue");
        var state = await episode.RestAsync(change);
        episode.Expect(_ => state == "halted", $"7: a rollout with a suspended credential is {state}");

        (await (await episode.AdminAsync()).SendAsync(HttpMethod.Patch, $"credentials/{episode.Name}", new { password = "New-1" })).Success();
        await episode.ScanAsync();
        episode.Trouble();
        await episode.Desk.Open(change).TryAsync("apply");
        await episode.RestAsync(change);

        // One logon for each node is spent before the suspension is certain, and that host is for a follow-up.
        var missed = episode.Healthy.Count(machine => machine.PathWrites == 0);
        episode.Expect(_ => missed <= 3, $"7: {missed} healthy hosts were lost to the suspension");
    }

    private static async Task Restore(Episode episode)
    {
        var rejected = await episode.PlanAsync(AddA);
        var change = await episode.PlanAsync(AddB, Gated);
        await episode.Desk.Open(rejected).ApproveAsync();
        await episode.StartAsync(change);
        await episode.RestAsync(change);
        var backup = await episode.Cluster.Front.Service.BackUpAsync();
        await episode.Desk.Approver.PostAsync($"changes/{rejected}/reject", new { digest = await episode.Desk.Open(rejected).DigestAsync() });
        episode.Trouble();
        await episode.Desk.Open(change).PostAsync("continue");
        await episode.RestAsync(change);

        await episode.Cluster.RestoreAsync(backup);
        episode.Allow(change, mayApply: false);
        await episode.RollBackAsync(change);
        await AllBackAsync(episode, change);
        await episode.Desk.Open(rejected).TryAsync("apply");
        var state = await episode.RestAsync(rejected);
        episode.Expect(_ => state == "planned", $"6: a change that was never applied is {state}");
    }

    private static async Task LapsedBooking(Episode episode)
    {
        var change = await episode.PlanAsync(AddB, new { startAt = episode.Cluster.Clock.GetUtcNow().AddDays(1) });
        await episode.StartAsync(change);
        episode.Allow(change, mayApply: false);
        episode.Cluster.Clock.Shift += TimeSpan.FromDays(4);
        await episode.RestAsync(change);
    }

    private static async Task Aliases(Episode episode)
    {
        var twins = episode.Machines.Where((_, index) => index % 2 == 0).ToList();
        await episode.ListAsync([.. twins.Select(machine => ($"alias-{machine.Host.Name}", machine))]);
        var excluded = twins.FindAll(_ => episode.Random.Next(3) == 0).Append(twins[0]).Distinct().ToList();
        var whole = await episode.PlanAsync(AddB);
        var change = await episode.DraftAsync($"changes/{whole}/exclude", new { hosts = excluded.Select(machine => machine.Host.Name) });
        episode.Trouble();
        await episode.StartAsync(change);
        await episode.RestAsync(change);
        episode.Expect(machine => machine.PathWrites == 0, "4: it was excluded, and written under another name", excluded);
        episode.Expect(machine => machine.PathWrites == 1, "7: it was not written exactly once", episode.Healthy.Except(excluded));
        await episode.RollBackAsync(change);
        await AllBackAsync(episode, change);
    }

    private static async Task LateRollback(Episode episode)
    {
        var change = await episode.PlanAsync(ChangeDesk.CleanUp);
        episode.Trouble();
        await episode.StartAsync(change);
        await episode.RestAsync(change);
        var planted = episode.Machines.Where((_, index) => index % 4 == 0).ToList();
        planted.ForEach(machine => machine.AddFolder(@"C:\Gone", "find.exe"));

        // A stale host that is scanned alone has only itself to blame.
        await episode.ScanAsync(episode.Machines.Where(machine => machine.Ailment == Ailment.Stale));
        await episode.ScanAsync(episode.Machines.Where(machine => machine.Ailment == Ailment.Stale));
        await episode.RollBackAsync(change);
        await episode.RestAsync(change);
        episode.Expect(machine => machine.Host.Path == machine.Original, "5: it was not rolled back", episode.Healthy.Except(planted));
    }

    private static async Task Slips(Episode episode)
    {
        var admin = await episode.AdminAsync();
        var own = await new ChangeDesk(admin, admin).DraftAsync("changes", new { title = "Own", tags = new[] { episode.Name }, fixes = AddA });
        var token = await admin.PostAsync("tokens", new { name = episode.Name, user = "approver1" });
        var disguised = new ApiClient(episode.Cluster.Front.Service.Address, (string?)token["token"]);
        await disguised.SendAsync(HttpMethod.Post, $"{own.Path}/approve", new { digest = await own.DigestAsync() });
        await own.TryAsync("apply");
        await episode.RestAsync(own.Id);

        var id = await episode.PlanAsync(AddB);
        var change = episode.Desk.Open(id);
        var one = episode.Machines[0].Host.Name;
        episode.Trouble();
        await episode.StartAsync(id);
        await episode.RestAsync(id);
        await change.TryAsync($"rollback?hosts={one}");
        await change.TryAsync("rollback", """{"hosts": null}""");
    }

    private static async Task CatchingUp(Episode episode)
    {
        var id = await episode.PlanAsync(AddB, new { waves = new[] { "2", "100%" }, maxFailures = 100_000, catchUp = true });
        episode.Trouble();
        await episode.StartAsync(id);
        await episode.RestAsync(id);
        episode.Machines.ForEach(machine => machine.IsAiling = false);
        episode.Cluster.Clock.Shift += TimeSpan.FromHours(1);
        await episode.ScanAsync();
        await episode.Desk.Open(id).WaitUntilAsync(view => !(bool)view["catchingUp"]!);
        episode.Expect(machine => machine.PathWrites == 1, "7: it was not caught up with", episode.Machines.Where(machine => !machine.WasEdited));
    }

    private static async Task Routine(Episode episode)
    {
        // Removing C:\Extra loses a command on some machines and nothing on others, and on some of those nobody can see which.
        var kinds = episode.Machines.ToLookup(_ => episode.Random.Next(4));
        var hidden = kinds[1].ToList();
        var harmless = episode.Machines.Except(kinds[0]).Except(hidden).ToList();
        harmless.ForEach(machine => machine.Host.Delete(@"C:\Extra"));
        harmless.ForEach(machine => machine.AddFolder(@"C:\Extra"));
        hidden.ForEach(machine => machine.Host.Hide(@"C:\Extra"));
        object[] fixes = [.. ChangeDesk.CleanUp, new { kind = "remove", entry = @"C:\Extra" }];
        var rollout = new { waves = new[] { "2", "100%" }, maxFailures = 100_000 };
        await episode.Desk.Author.PostAsync("routines", new { name = episode.Name, tags = new[] { episode.Name }, fixes, maxHosts = 100_000, rollout });
        var routine = new RoutineRig(episode.Cluster.Front, episode.Name, [.. episode.Machines.Select(machine => machine.Host)]);

        episode.Machines.ForEach(machine => machine.ProvenDead = []);
        await routine.ApproveAsync();
        await routine.RunAsync();
        episode.Cluster.Clock.Shift += TimeSpan.FromDays(8);
        episode.Machines.ForEach(machine => machine.ProvenDead = [@"C:\Gone"]);
        episode.Trouble();
        await routine.RunAsync();
        episode.Expect(machine => machine.PathWrites == 1, "7: its harmless edit was not made exactly once", harmless.Intersect(episode.Healthy));

        await episode.Desk.Author.PostAsync($"{routine.Path}/revoke");
        await episode.RestAsync((long)(await routine.ChangesAsync()).Single(change => (bool)change["standingApproval"]!)["id"]!);
        episode.Machines.ForEach(machine => machine.ProvenDead = null);
        episode.Machines.ForEach(machine => machine.Edit($@"{machine.Host.Path!.Text};C:\Tools"));
        await routine.RunAsync();
    }

    private static async Task Closing(Episode episode)
    {
        episode.Machines.ForEach(machine => machine.Tree = new OpenTree(machine.Host));
        var fixes = new[] { new { kind = "secure-folder", entry = OpenTree.Top } };
        var rollout = new { waves = new[] { "2", "100%" }, maxFailures = 100_000 };
        var request = new { title = episode.Name, tags = new[] { episode.Name }, scope = "folder-permissions", fixes, rollout };
        var change = await episode.Desk.DraftAsync("changes", request);

        episode.Trouble();
        episode.Machines.ForEach(machine => machine.Tree!.MayClose = true);
        await change.StartAsync();
        await episode.KillANodeAsync(change.Id);
        await CompareRecordsAsync();
        episode.Expect(machine => machine.Tree!.IsClosed, "7: its folder was not closed");

        episode.Machines.ForEach(machine => machine.Tree!.MayOpen = true);
        await change.PostAsync("rollback");
        await episode.KillANodeAsync(change.Id);
        await CompareRecordsAsync();
        episode.Expect(machine => machine.Tree!.IsAsItWas, "5: a rollback did not restore its permissions exactly");

        async Task CompareRecordsAsync()
        {
            var rows = await Wait.UntilAsync(change.HostsAsync, rows => rows.TrueForAll(row => !(bool)row["inDoubt"]!));
            var written = rows.ToDictionary(row => (string)row["name"]!, row => (bool)row["written"]!);
            episode.Expect(
                machine => written[machine.Host.Name] ? machine.Tree!.IsClosed : machine.Tree!.IsAsItWas,
                "6: its tree is half written, or not as the record says",
                episode.Machines);
        }
    }

    private static async Task AllBackAsync(Episode episode, params long[] changes)
    {
        foreach (var change in changes)
        {
            await episode.RestAsync(change);
        }

        episode.Expect(machine => machine.Host.Path == machine.Original, "5: a rollback did not restore it exactly");
    }
}
