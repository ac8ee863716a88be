namespace PathFleet.Cli.Shared;

internal static class ExitCodes
{
    /// <summary>Also for a usage error, since 1 is what <c>check</c> answers when it has findings.</summary>
    public const int CouldNotRun = 2;
}
