using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Diagnostics;
using PathFleet.Platform.Files;
using PathFleet.Remote;

namespace PathFleet.Platform.Api;

/// <summary>Turns the failures we expect into a status and a sentence; anything else stays a logged 500 that reveals nothing.</summary>
internal sealed partial class ProblemReplies(ILogger<ProblemReplies> logger) : IExceptionHandler
{
    public static bool IsApi(HttpContext context) =>
        new PathString(context.Features.Get<IExceptionHandlerPathFeature>()?.Path ?? context.Request.Path.Value).StartsWithSegments("/api");

    public static (int Status, string Detail)? Describe(Exception exception) => exception switch
    {
        RefusalException refusal => (refusal.Status, refusal.Message),
        HostException host => (StatusCodes.Status502BadGateway, host.MessageWithRemedy),
        BadHttpRequestException { InnerException: JsonException json } => (StatusCodes.Status400BadRequest, Describe(json)),
        BadHttpRequestException bad => (bad.StatusCode, bad.Message),
        _ when StorageFault.Describe(exception) is { } fault => (StatusCodes.Status503ServiceUnavailable, fault),
        _ => null,
    };

    public async ValueTask<bool> TryHandleAsync(HttpContext httpContext, Exception exception, CancellationToken cancellationToken)
    {
        if (Describe(exception) is not var (status, detail))
        {
            return false;
        }

        if (status == StatusCodes.Status503ServiceUnavailable)
        {
            logger.LogError("{Fault:l}", detail);
        }

        if (!IsApi(httpContext))
        {
            return false;
        }

        await TypedResults.Problem(detail, statusCode: status).ExecuteAsync(httpContext);
        return true;
    }

    // The serializer's own messages name our classes, and can quote the text near a password.
    private static string Describe(JsonException json) => json switch
    {
        KebabEnumConverter.ChoiceException => $"The value at {json.Path} {json.Message}.",
        _ when UnknownField().Match(json.Message) is { Success: true } field => $"Unknown field '{field.Groups[1].Value}' at {json.Path}.",
        _ when MissingFields().Match(json.Message) is { Success: true } fields => $"Required field missing at {json.Path}: {fields.Groups[1].Value}.",
        _ when json.Message.StartsWith("Duplicate property", StringComparison.Ordinal) => $"The field at {json.Path} is given twice.",
        { InnerException: JsonException } => $"The body is not valid JSON (line {json.LineNumber + 1}, byte {json.BytePositionInLine + 1}).",
        _ => $"The value at {json.Path} is not allowed there: check its type and spelling against the API reference.",
    };

    [GeneratedRegex("^The JSON property '(.*)' could not be mapped", RegexOptions.Singleline)]
    private static partial Regex UnknownField();

    [GeneratedRegex("missing required properties[^']*('.*')", RegexOptions.RightToLeft)]
    private static partial Regex MissingFields();
}
