using PathFleet.Harness;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes.Fleet;

/// <summary>New machines on a running cluster, and the steps that people take on them. All that is drawn comes from its seed.</summary>
internal sealed class Episode(Cluster cluster, int seed, int size)
{
    public const string Password = "Right-1";

    private static readonly Ailment[] Ailments =
    [
        Ailment.None, Ailment.Flaky, Ailment.None, Ailment.EditedInMidWrite, Ailment.None, Ailment.Flaky, Ailment.Edited, Ailment.None,
        Ailment.Stale, Ailment.Hanging, Ailment.Off, Ailment.Flaky,
    ];

    private readonly Dictionary<string, Machine> _byName = [];
    private readonly List<long> _changes = [];

    public Cluster Cluster => cluster;

    public Random Random { get; } = new(seed);

    /// <summary>Its hosts' tag and domain, and the name of its credential.</summary>
    public string Name { get; } = $"e{seed}";

    public List<Machine> Machines { get; } = [];

    public IEnumerable<Machine> Healthy => Machines.Where(machine => machine.Ailment == Ailment.None);

    public ChangeDesk Desk => cluster.Front.Desk;

    public Task<ApiClient> AdminAsync() => cluster.Front.Service.ClientAsync();

    public async Task BeginAsync()
    {
        await (await AdminAsync()).PostAsync("credentials", new { name = Name, username = "svc", password = Password, scope = new[] { $"*.{Name}.test" } });
        for (var index = 0; index < size; index++)
        {
            // Hosts that hold up a logon are rare in a fleet, and each costs real time.
            var ailment = index < Ailments.Length ? Ailments[index] : Random.GetItems(Ailments.AsSpan(0, Array.IndexOf(Ailments, Ailment.Stale)), 1)[0];
            Machines.Add(new Machine($"m{index:000}.{Name}.test", ailment, isOnSite: Random.Next(3) == 0 || index == 0, Random.Next()));
            Machines[^1].Host.Password = Password;
        }

        await ListAsync([.. Machines.Select(machine => (machine.Host.Name, machine))]);
        await ScanAsync();
    }

    public async Task ListAsync(IReadOnlyList<(string Name, Machine Machine)> names)
    {
        foreach (var (name, machine) in names)
        {
            _byName[name] = machine;
            cluster.Connect(name, machine);
        }

        await Desk.Author.PostAsync("hosts", new { hosts = names.Select(host => new { name = host.Name, tags = TagsOf(host.Machine) }) });
    }

    public Task ScanAsync(IEnumerable<Machine>? some = null) => Desk.Author.ScanAsync(new { hosts = (some ?? Machines).Select(machine => machine.Host.Name) });

    /// <summary>Ailments begin, people edit, and the clock jumps by less than an approval lasts.</summary>
    public void Trouble()
    {
        Machines.ForEach(machine => machine.IsAiling = true);
        foreach (var machine in Machines.Where(machine => machine.Ailment == Ailment.Edited && Random.Next(2) == 0))
        {
            machine.Edit($@"{machine.Host.Path!.Text};C:\ByHand{Random.Next(1000)}");
        }

        cluster.Clock.Shift += TimeSpan.FromMinutes(Random.Next(240));
    }

    public Task<long> PlanAsync(object[] fixes, object? rollout = null) =>
        DraftAsync("changes", new { title = Name, tags = new[] { Name }, fixes, rollout = rollout ?? new { waves = new[] { "2", "100%" }, maxFailures = size } });

    public async Task<long> DraftAsync(string path, object request)
    {
        var change = await Desk.DraftAsync(path, request);
        _changes.Add(change.Id);
        foreach (var row in await change.HostsAsync())
        {
            var machine = _byName[(string)row["name"]!];
            Promises.BrokenByPlan(machine, row).ToList().ForEach(machine.Broken.Enqueue);
            if ((string?)row["state"] == "pending" && !machine.Permits.Any(permit => permit.ChangeId == change.Id))
            {
                machine.Permits.Add(Permit.Of(change.Id, row));
            }
        }

        return change.Id;
    }

    public IEnumerable<Permit> PermitsOf(long change) => Machines.SelectMany(machine => machine.Permits).Where(permit => permit.ChangeId == change);

    public void Allow(long change, bool mayApply) => PermitsOf(change).ToList().ForEach(permit => permit.MayApply = mayApply);

    public Task StartAsync(long change)
    {
        Allow(change, mayApply: true);
        return Desk.Open(change).StartAsync();
    }

    public async Task RollBackAsync(long change)
    {
        PermitsOf(change).ToList().ForEach(permit => permit.MayRollBack = true);
        await Desk.Open(change).PostAsync("rollback");
    }

    /// <summary>Kills a node at the moment when one of its writes is next on its way, or at once if the work ends first.</summary>
    public async Task KillANodeAsync(long change)
    {
        var index = 1 + Random.Next(2);
        var written = Machines.Sum(machine => machine.Writes) + Random.Next(size / 2);
        var resting = RestAsync(change);
        while (!resting.IsCompleted && Machines.Sum(machine => machine.Writes) < written)
        {
            await Task.WhenAny(resting, Task.Delay(1));
        }

        await cluster.KillAsync(index);
        await resting;
    }

    /// <summary>Waits until the change has no more to do, or waits for a person or an hour, and gives its state.</summary>
    public async Task<string> RestAsync(long id)
    {
        var change = Desk.Open(id);
        var view = await Wait.UntilAsync(() => change.GetAsync(), view => (string?)view["state"] switch
        {
            "applying" => view["waitingAt"]?.ToString() == "manual" || view["waitingUntil"] is not null,
            "halted" => true,
            "rolling-back" => false,
            _ => (int)view["queued"]! == 0,
        });
        return (string)view["state"]!;
    }

    public void Expect(Func<Machine, bool> holds, string otherwise, IEnumerable<Machine>? machines = null) =>
        (machines ?? Healthy).Where(machine => !holds(machine)).ToList().ForEach(machine => machine.Broken.Enqueue(otherwise));

    /// <summary>Compares every record with its machine, and takes the machines out of the fleet. Gives what was broken.</summary>
    public async Task<List<string>> EndAsync()
    {
        foreach (var id in _changes)
        {
            await RestAsync(id);
            var rows = (await Desk.Open(id).HostsAsync()).ToLookup(row => _byName[(string)row["name"]!]);
            foreach (var machine in Machines)
            {
                var broken = machine.Permits.Where(permit => permit.ChangeId == id).SelectMany(permit => Promises.BrokenByRecord(machine, permit, [.. rows[machine]]));
                broken.ToList().ForEach(machine.Broken.Enqueue);
            }
        }

        var admin = await AdminAsync();
        var isSuspended = (bool)(await admin.GetAsync($"credentials/{Name}"))["suspended"]!;
        Expect(_ => !isSuspended, "7: the credential that it accepts is suspended");
        await admin.PostAsync("hosts/remove", new { hosts = _byName.Keys });
        return [.. Machines.Where(machine => !machine.Broken.IsEmpty).Select(machine => $"Promise {string.Join("; ", machine.Broken.Distinct())}. {machine.Story}")];
    }

    private string[] TagsOf(Machine machine) => machine.IsOnSite ? [Name, Cluster.Site] : [Name];
}
