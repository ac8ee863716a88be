using System.Net;
using System.Text.RegularExpressions;

namespace PathFleet.Harness;

/// <summary>The dashboard without a browser: keeps cookies, follows redirects and posts forms with their antiforgery token.</summary>
internal sealed partial class FormClient : IDisposable
{
    private readonly HttpClient _http;

    public FormClient(Uri address) =>
        _http = new HttpClient(new SocketsHttpHandler { UseProxy = false, CookieContainer = Cookies }) { BaseAddress = address, Timeout = Wait.Limit };

    public CookieContainer Cookies { get; } = new();

    public Task<PageReply> GetAsync(string path) => ReadAsync(_http.GetAsync(path));

    /// <summary>Opens the page, then posts the fields back to the same address.</summary>
    public async Task<PageReply> SubmitAsync(string path, params (string Name, string Value)[] fields) =>
        await PostAsync(path, [("__RequestVerificationToken", await AntiforgeryTokenAsync(path.Split("handler=")[0])), .. fields]);

    public async Task<string> AntiforgeryTokenAsync(string path) => AntiforgeryToken().Match((await GetAsync(path)).Html).Groups[1].Value;

    public Task<PageReply> PostAsync(string path, params (string Name, string Value)[] fields) =>
        ReadAsync(_http.PostAsync(path, new FormUrlEncodedContent(fields.Select(field => KeyValuePair.Create(field.Name, field.Value)))));

    public Task<PageReply> SignInAsync(string name, string password) => SubmitAsync("/sign-in", ("name", name), ("password", password));

    /// <summary>The name and role that the cookie stands for, or null.</summary>
    public async Task<string?> WhoAmIAsync() => await GetAsync("/api/v1/me") is { Status: HttpStatusCode.OK } me && System.Text.Json.Nodes.JsonNode.Parse(me.Html) is { } json
        ? $"{json["name"]} {json["role"]}"
        : null;

    public void Dispose() => _http.Dispose();

    private static async Task<PageReply> ReadAsync(Task<HttpResponseMessage> sending)
    {
        using var response = await sending;
        return new PageReply(response.StatusCode, response.RequestMessage!.RequestUri!, await response.Content.ReadAsStringAsync());
    }

    [GeneratedRegex("name=\"__RequestVerificationToken\"[^>]*value=\"([^\"]+)\"")]
    private static partial Regex AntiforgeryToken();
}

/// <param name="Address">Where the redirects ended.</param>
internal sealed record PageReply(HttpStatusCode Status, Uri Address, string Html)
{
    public string Text => WebUtility.HtmlDecode(Html);
}
