using System.Text.Json;

namespace PathFleet.Platform.Api;

/// <summary>
/// A JSON body that may be left out. The framework's own binding goes by the content type, and so refuses the empty POST
/// that PowerShell and curl label as a form.
/// </summary>
internal readonly record struct OptionalBody<T>(T? Value)
    where T : class
{
    public static async ValueTask<OptionalBody<T>> BindAsync(HttpContext context)
    {
        using var reader = new StreamReader(context.Request.Body);
        var text = await reader.ReadToEndAsync(context.RequestAborted);
        try
        {
            return new OptionalBody<T>(string.IsNullOrWhiteSpace(text) ? null : JsonSerializer.Deserialize<T>(text, ApiJson.Options));
        }
        catch (JsonException unreadable)
        {
            throw new BadHttpRequestException("The body cannot be read.", unreadable);
        }
    }
}

internal static class OptionalBodyRoutes
{
    public static RouteHandlerBuilder MayTake<T>(this RouteHandlerBuilder route)
        where T : notnull => route.Accepts<T>(isOptional: true, "application/json", "*/*");
}
