using System.CommandLine;
using PathFleet.Benchmarks.Audit;
using PathFleet.Benchmarks.Changes;
using PathFleet.Benchmarks.Fleet;
using PathFleet.Benchmarks.Import;
using PathFleet.Benchmarks.Protocol;

Command[] benchmarks =
[
    ProtocolBenchmark.Create(), FleetBenchmark.Create(), DatabaseBenchmarks.Databases(), DatabaseBenchmarks.Nodes(), StorageBenchmark.Create(),
    ChangeBenchmark.Create(), PermissionsBenchmark.Create(), ImportBenchmark.Create(), AuditBenchmark.Create(),
];
var root = new RootCommand("Measures PathFleet. With no command, runs every benchmark with its defaults.") { NodeCommand.Create() };
foreach (var benchmark in benchmarks)
{
    root.Add(benchmark);
}

root.SetAction(async (_, cancellationToken) =>
{
    var exitCode = 0;
    foreach (var benchmark in benchmarks)
    {
        exitCode |= await root.Parse([benchmark.Name]).InvokeAsync(cancellationToken: cancellationToken);
    }

    return exitCode;
});
return await root.Parse(args).InvokeAsync();
