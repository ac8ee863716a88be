using System.CommandLine;

namespace PathFleet.Benchmarks.Fleet;

/// <summary>What PostgreSQL costs, and what a second node on it gains.</summary>
internal static class DatabaseBenchmarks
{
    private const int Rounds = 3;

    private static readonly Option<int> RoundTrip = new("--milliseconds") { Description = "Of each call to a host.", DefaultValueFactory = _ => 100 };

    public static Command Databases() => Create("databases", "Rescans on PostgreSQL against SQLite.", 10_000, CompareDatabasesAsync);

    public static Command Nodes()
    {
        var command = Create("nodes", "Two nodes against one, on hosts that are slow to answer.", 3000, CompareNodesAsync);
        command.Add(RoundTrip);
        return command;
    }

    private static Command Create(string name, string description, int usualHosts, Func<int, ParseResult, CancellationToken, Task> run)
    {
        var hosts = new Option<int>("--hosts") { Description = "Simulated hosts.", DefaultValueFactory = _ => usualHosts };
        var command = new Command(name, $"{description} PATHFLEET_TEST_POSTGRES names the server.") { hosts };
        command.SetAction((arguments, cancellationToken) => run(arguments.GetValue(hosts), arguments, cancellationToken));
        return command;
    }

    private static async Task CompareDatabasesAsync(int hosts, ParseResult arguments, CancellationToken cancellationToken)
    {
        await using var file = new Database(onPostgres: false);
        await using var server = new Database(onPostgres: true);
        await using var sqlite = await SimulatedService.StartAsync(file.Install);
        await using var postgres = await SimulatedService.StartAsync(server.Install);
        Console.WriteLine($"{hosts:N0} simulated hosts");
        foreach (var (database, service) in new[] { (file, sqlite), (server, postgres) })
        {
            await service.Api.EnrolAsync(hosts, cancellationToken);
            Console.WriteLine($"  First scan on {database.Name}: {await service.ScanAsync(cancellationToken)}");
        }

        // They take turns, so that a machine whose speed drifts favours neither.
        List<Cost> onSqlite = [], onPostgres = [];
        for (var round = 0; round < Rounds; round++)
        {
            onSqlite.Add(await sqlite.ScanAsync(cancellationToken));
            onPostgres.Add(await postgres.ScanAsync(cancellationToken));
        }

        var (usual, other) = (Cost.Median(onSqlite), Cost.Median(onPostgres));
        Console.WriteLine($"  Median rescan on SQLite: {usual}");
        Console.WriteLine($"  Median rescan on PostgreSQL: {other}; {other.Time / usual.Time:0.00} times as long");
    }

    private static async Task CompareNodesAsync(int hosts, ParseResult arguments, CancellationToken cancellationToken)
    {
        var milliseconds = arguments.GetValue(RoundTrip);
        await using var database = new Database(onPostgres: true);
        using var another = database.Install.AnotherNode();
        await using var first = await SimulatedService.StartAsync(database.Install, milliseconds);
        await first.Api.EnrolAsync(hosts, cancellationToken);
        Cost two;
        await using (await SimulatedService.StartAsync(another, milliseconds))
        {
            await first.ScanAsync(cancellationToken);
            two = await first.ScanAsync(cancellationToken);
        }

        var one = await first.ScanAsync(cancellationToken);
        Console.WriteLine($"Rescans of {hosts:N0} simulated hosts that take {milliseconds} ms a round trip");
        Console.WriteLine($"  One node: {hosts / one.Time.TotalSeconds:0} hosts a second");
        Console.WriteLine($"  Two nodes: {hosts / two.Time.TotalSeconds:0} hosts a second; {one.Time / two.Time:0.00} times the rate");
    }
}
