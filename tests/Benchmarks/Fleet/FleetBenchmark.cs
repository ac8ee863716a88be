using System.CommandLine;

namespace PathFleet.Benchmarks.Fleet;

internal static class FleetBenchmark
{
    public static Command Create() => new("fleet");
}
