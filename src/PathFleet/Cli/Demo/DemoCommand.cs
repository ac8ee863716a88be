using System.CommandLine;

namespace PathFleet.Cli.Demo;

internal static class DemoCommand
{
    public static Command Create() => new("demo");
}
