using System.CommandLine;

namespace PathFleet.Cli.Check;

internal static class CheckCommand
{
    public static Command Create() => new("check");
}
