using System.CommandLine;

namespace PathFleet.Benchmarks.Changes;

internal static class ChangeBenchmark
{
    public static Command Create() => new("changes");
}
