using System.Reflection;
using System.Text.Json;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;

namespace PathFleet.Platform.Api;

/// <summary>Marks a route that reads its body itself, and refuses what it does not understand there.</summary>
internal sealed class ReadsOwnBody;

/// <summary>Marks a route that acts on every host when its body selects none.</summary>
/// <param name="Fields">The fields that select.</param>
internal sealed record WidestByDefault(params string[] Fields);

/// <summary>
/// A route that ignores part of a request does more than was asked: <c>apply?hosts=web01</c> would write to every host.
/// So on every API route that writes, whatever the route would ignore is refused.
/// </summary>
internal static class SlipGuard
{
    private const int LongestBody = 16 << 20;

    public static RouteHandlerBuilder ActsOnEveryHostWithout(this RouteHandlerBuilder route, params string[] fields) =>
        route.WithMetadata(new WidestByDefault(fields));

    public static async Task RunAsync(HttpContext context, RequestDelegate next)
    {
        var writes = !HttpMethods.IsGet(context.Request.Method) && !HttpMethods.IsHead(context.Request.Method);
        if (writes && ProblemReplies.IsApi(context) && context.GetEndpoint() is RouteEndpoint endpoint)
        {
            RefuseUnknownParameters(context.Request, endpoint);
            await CheckBodyAsync(context, endpoint);
        }

        await next(context);
    }

    private static void RefuseUnknownParameters(HttpRequest request, RouteEndpoint endpoint)
    {
        var known = endpoint.Metadata.OfType<IParameterBindingMetadata>()
            .Where(parameter => parameter.HasTryParse || parameter.ParameterInfo.ParameterType == typeof(string) || parameter.ParameterInfo.ParameterType == typeof(string[]))
            .Select(parameter => parameter.ParameterInfo.GetCustomAttributes().OfType<IFromQueryMetadata>().FirstOrDefault()?.Name ?? parameter.Name)
            .Where(name => endpoint.RoutePattern.GetParameter(name) is null)
            .ToList();

        // Some clients add _=123 to get past caches.
        if (request.Query.Keys.Except([.. known, "_"], StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            var hint = known.Count == 0 ? "This route takes none in its address." : $"Use {string.Join(", ", known)}.";
            throw Refusal.BadInput($"Unknown parameter '{unknown}'. {hint}");
        }
    }

    private static async Task CheckBodyAsync(HttpContext context, RouteEndpoint endpoint)
    {
        var takesBody = endpoint.Metadata.Any(item => item is IAcceptsMetadata or ReadsOwnBody);
        var widest = endpoint.Metadata.GetMetadata<WidestByDefault>();
        if ((takesBody && widest is null) || context.Features.Get<IHttpRequestBodyDetectionFeature>()?.CanHaveBody != true)
        {
            return;
        }

        context.Request.EnableBuffering(LongestBody);
        using var reader = new StreamReader(context.Request.Body, leaveOpen: true);
        var text = await reader.ReadToEndAsync(context.RequestAborted);
        context.Request.Body.Position = 0;
        if (string.IsNullOrWhiteSpace(text))
        {
            return;
        }

        using var body = TryParse(text);
        if (widest is null)
        {
            RefuseAnyField(body?.RootElement ?? throw Refusal.BadInput("This route takes no body."));
        }
        else if (body is not null)
        {
            // What is no JSON at all is for the route to refuse, in its own words.
            RefuseNullSelection(body.RootElement, widest.Fields);
        }
    }

    private static JsonDocument? TryParse(string text)
    {
        try
        {
            return JsonDocument.Parse(text);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static void RefuseAnyField(JsonElement body)
    {
        if (body.ValueKind == JsonValueKind.Object && body.EnumerateObject().Select(field => field.Name).FirstOrDefault() is { } name)
        {
            throw Refusal.BadInput($"Unknown field '{name}'. This route takes no fields.");
        }

        if (body.ValueKind is not (JsonValueKind.Object or JsonValueKind.Null))
        {
            throw Refusal.BadInput("This route takes no body.");
        }
    }

    /// <summary>A null is what a script sends when its variable is empty, so it never stands for every host.</summary>
    private static void RefuseNullSelection(JsonElement body, string[] fields)
    {
        if (body.ValueKind != JsonValueKind.Object)
        {
            throw Refusal.BadInput("The body must be a JSON object.");
        }

        var given = body.EnumerateObject().Where(field => fields.Contains(field.Name, StringComparer.OrdinalIgnoreCase)).ToList();
        if (given.Count > 0 && given.TrueForAll(field => IsBlank(field.Value)))
        {
            throw Refusal.BadInput($"{given[0].Name} is null or blank, which would mean every host. Give a value, or leave the field out to mean all.");
        }
    }

    private static bool IsBlank(JsonElement value) =>
        value.ValueKind == JsonValueKind.Null || (value.ValueKind == JsonValueKind.String && string.IsNullOrWhiteSpace(value.GetString()));
}
