using System.Net.Http.Json;
using System.Text.RegularExpressions;

namespace PathFleet.Lab.OpenId;

/// <summary>The oidc-provider package: an OpenID provider that we did not write. It takes pushed requests, and checks redirect addresses.</summary>
public sealed partial class OidcProvider : IAsyncDisposable
{
    public const string ClientId = "pathfleet";
    public const string ClientSecret = "the-secret-of-the-client";

    private readonly LabProcess _process = NodeScript.Start("oidc-provider.js");
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private bool _isStopped;

    private OidcProvider()
    {
    }

    public string Authority => Listening().Match(_process.Output).Groups[1].Value;

    public static async Task<OidcProvider> StartAsync(CancellationToken cancellationToken)
    {
        var provider = new OidcProvider();
        await provider._process.WaitUntilAsync(() => provider.Authority.Length > 0, cancellationToken);
        return provider;
    }

    /// <summary>Replaces the one registered client.</summary>
    public Task RegisterAsync(Uri redirect, string secret = ClientSecret) =>
        TellAsync("client", new { client_id = ClientId, client_secret = secret, redirect_uris = new[] { redirect } });

    /// <summary>Sets the claims of whoever signs in next.</summary>
    public Task VouchForAsync(object claims) => TellAsync("person", claims);

    public async Task StopAsync()
    {
        if (!_isStopped)
        {
            _isStopped = true;
            await _process.DisposeAsync();
        }
    }

    public async ValueTask DisposeAsync()
    {
        _http.Dispose();
        await StopAsync();
    }

    private async Task TellAsync(string what, object body)
    {
        using var reply = await _http.PostAsJsonAsync($"{Authority}/lab/{what}", body);
        reply.EnsureSuccessStatusCode();
    }

    [GeneratedRegex(@"Listening on (\S+)")]
    private static partial Regex Listening();
}
