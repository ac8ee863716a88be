using PathFleet.Platform.Api;
using PathFleet.Platform.Startup;

namespace PathFleet.Cli.Shared;

/// <summary>The one line for a failure that the administrator can mend. Anything else is our fault and keeps its stack trace.</summary>
internal static class FailureLine
{
    public static string? Describe(Exception exception) => exception switch
    {
        StartupException => exception.Message,
        _ when ProblemReplies.Describe(exception) is var (_, detail) => detail,
        InvalidDataException { InnerException: FormatException } => $"{exception.Message} {exception.GetBaseException().Message}",
        InvalidOperationException { Source: "Microsoft.Extensions.Configuration.Binder" } => $"Bad settings. {exception.Message}",
        IOException or UnauthorizedAccessException => exception.Message,
        _ => null,
    };
}
