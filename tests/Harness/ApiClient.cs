using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace PathFleet.Harness;

/// <summary>The REST API as a script sees it: plain JSON, none of the service's own types. Paths are relative to /api/v1/.</summary>
internal sealed class ApiClient
{
    private static readonly SocketsHttpHandler Connections = new() { UseProxy = false, UseCookies = false, AllowAutoRedirect = false };

    public ApiClient(Uri address, string? token)
    {
        Token = token;
        Http = new HttpClient(Connections, disposeHandler: false) { BaseAddress = new Uri(address, "/api/v1/"), Timeout = Wait.Limit };
        Http.DefaultRequestHeaders.Authorization = token is null ? null : new("Bearer", token);
    }

    public HttpClient Http { get; }

    public string? Token { get; }

    /// <summary>Throws unless it succeeds.</summary>
    public async Task<JsonNode> GetAsync(string path) => (await SendAsync(HttpMethod.Get, path)).Success();

    /// <inheritdoc cref="GetAsync"/>
    public async Task<JsonNode> PostAsync(string path, object? body = null) => (await SendAsync(HttpMethod.Post, path, body)).Success();

    /// <param name="body">An object to serialise, a string of JSON, or ready content.</param>
    public async Task<ApiReply> SendAsync(HttpMethod method, string path, object? body = null)
    {
        using var request = new HttpRequestMessage(method, path)
        {
            Content = body switch
            {
                null => null,
                HttpContent content => content,
                string json => new StringContent(json, Encoding.UTF8, "application/json"),
                _ => JsonContent.Create(body, options: JsonSerializerOptions.Web),
            },
        };
        using var response = await Http.SendAsync(request);
        return new ApiReply(response.StatusCode, response.Content.Headers.ContentType?.MediaType, await response.Content.ReadAsStringAsync());
    }

    /// <summary>Polls a scan or change until its state is one of these.</summary>
    public Task<JsonNode> WaitForStateAsync(string path, params string[] states) =>
        Wait.UntilAsync(() => GetAsync(path), reply => states.Contains((string?)reply["state"]));
}

internal sealed record ApiReply(HttpStatusCode Status, string? MediaType, string Text)
{
    public JsonNode Json => JsonNode.Parse(Text.Length == 0 ? "{}" : Text)!;

    /// <summary>The sentence of a problem reply.</summary>
    public string Detail => (string?)Json["detail"] ?? "";

    public JsonNode Success() => (int)Status is >= 200 and < 300 ? Json : throw new HttpRequestException($"{(int)Status}: {Text}", null, Status);
}
