using System.Globalization;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes.Faults;

/// <summary>The whole service, with its database, against simulated hosts that fail on cue.</summary>
[Trait("Runs", "once")]
public sealed class FaultTests(ChangeRig rig) : IClassFixture<ChangeRig>
{
    // A failed commit strikes every host in hand, and would move the steps of the others' faults. So it has a test of its own, and is drawn seldom.
    private static readonly FaultKind[] CommitKinds = [FaultKind.CommitRefused, FaultKind.CommitUnconfirmed];
    private static readonly FaultKind[] Kinds = [.. Enum.GetValues<FaultKind>().Except(CommitKinds)];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Every_kind_of_fault_at_every_step_keeps_the_guarantees(bool isRollback)
    {
        var faults = Enumerable.Range(0, await CountStepsAsync(isRollback)).SelectMany(step => Kinds.Select(kind => new Fault(step, kind))).ToList();
        var (change, hosts) = await PrepareAsync(faults.Count, isRollback);

        var schedules = await PlayAsync(change, hosts, isRollback, index => [faults[index]]);

        Assert.Equal(Kinds, schedules.SelectMany(schedule => schedule.Struck).Distinct().Order());
        Assert.Contains(schedules, schedule => schedule.PathWrites.Count > 1);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_database_error_at_the_claim_the_intent_or_the_outcome_only_delays_the_write(bool isRollback)
    {
        foreach (var (skipped, fate) in Enumerable.Range(0, 3).SelectMany(skipped => new[] { (skipped, CommitFate.Refused), (skipped, CommitFate.Unconfirmed) }))
        {
            var (change, hosts) = await PrepareAsync(1, isRollback);
            rig.Commits.Next.Clear();
            Enumerable.Repeat(CommitFate.Fine, skipped).Append(fate).ToList().ForEach(rig.Commits.Next.Enqueue);

            await PlayAsync(change, hosts, isRollback, _ => []);

            Assert.Empty(rig.Commits.Next);
        }
    }

    [Fact]
    public async Task Two_thousand_random_fault_schedules_keep_the_guarantees()
    {
        var random = new Random(int.Parse(Environment.GetEnvironmentVariable("PATHFLEET_TEST_SEED") ?? "1", CultureInfo.InvariantCulture));
        var steps = await CountStepsAsync(isRollback: false);
        var (change, hosts) = await PrepareAsync(1_600, isRollback: false);

        var applies = await PlayAsync(change, hosts, isRollback: false, _ => Draw(random, steps));
        var rollbacks = await PlayAsync(change, [.. hosts.Where(host => host.Path == ChangeRig.Tidy)], isRollback: true, _ => Draw(random, steps - 2));

        var struck = applies.Concat(rollbacks).Count(schedule => schedule.Struck.Count > 0);
        TestContext.Current.TestOutputHelper!.WriteLine($"{applies.Count} applies, {rollbacks.Count} rollbacks, {struck} with a fault that struck.");
        Assert.InRange(struck, 2_000, int.MaxValue);
    }

    /// <summary>Later faults follow closely, so that they strike the recovery from earlier ones.</summary>
    private static List<Fault> Draw(Random random, int steps)
    {
        List<Fault> faults = [new(random.Next(steps), Kind())];
        for (var more = random.Next(4); more > 0; more--)
        {
            faults.Add(new Fault(faults[^1].Step + random.Next(1, 7), Kind()));
        }

        return faults;

        FaultKind Kind() => random.GetItems(random.Next(150) == 0 ? CommitKinds : Kinds, 1)[0];
    }

    private async Task<int> CountStepsAsync(bool isRollback)
    {
        var (change, hosts) = await PrepareAsync(1, isRollback);
        return (await PlayAsync(change, hosts, isRollback, _ => []))[0].Steps;
    }

    private async Task<(TestChange Change, SimulatedHost[] Hosts)> PrepareAsync(int count, bool isRollback)
    {
        var hosts = await rig.AddHostsAsync(count);
        Array.ForEach(hosts, host => host.SetValue(KeyPath.Backups, Guarantees.ScriptsBackup, Guarantees.ScriptsValue));
        var change = await rig.PlanAsync(hosts, rollout: ChangeDesk.AllAtOnce);
        return (isRollback ? await change.ApplyAsync() : change, hosts);
    }

    private async Task<List<FaultSchedule>> PlayAsync(TestChange change, SimulatedHost[] hosts, bool isRollback, Func<int, IReadOnlyList<Fault>> faultsOf)
    {
        var schedules = hosts.Select((host, index) => new FaultSchedule(rig, host, faultsOf(index))).ToList();
        schedules.ForEach(schedule => rig.Fleet.Taps[schedule.Host.Name] = schedule.PlayAsync);
        await (isRollback ? change.RollBackAsync() : change.ApplyAsync());
        await change.WaitUntilAsync(state => (int)state["queued"]! == 0);
        rig.Fleet.Taps.Clear();

        var records = (await change.HostsAsync()).ToDictionary(record => (string)record["name"]!);
        var broken = schedules.SelectMany(schedule => Guarantees.Broken(schedule, records[schedule.Host.Name], isRollback)).ToList();
        Assert.True(broken.Count == 0, $"{broken.Count} broken:\n{string.Join('\n', broken.Take(12))}");
        return schedules;
    }
}
