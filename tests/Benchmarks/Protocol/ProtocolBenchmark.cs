using System.CommandLine;

namespace PathFleet.Benchmarks.Protocol;

internal static class ProtocolBenchmark
{
    public static Command Create() => new("protocol");
}
