using System.Buffers.Text;
using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace PathFleet.Lab.OpenId;

/// <summary>Who the provider vouches for at the next sign-in.</summary>
public sealed record VouchedUser(string Subject, string Name, params string[] Groups)
{
    public string Audience { get; init; } = IdentityProvider.ClientId;

    public bool SignedWithAnotherKey { get; init; }
}

/// <summary>An OpenID Connect provider on loopback: discovery, the code flow with PKCE and a client secret, and RS256 ID tokens.</summary>
public sealed class IdentityProvider : IAsyncDisposable
{
    public const string ClientId = "pathfleet";
    public const string ClientSecret = "the client's secret";

    private readonly RSA _key = RSA.Create(2048);
    private readonly ConcurrentDictionary<string, Grant> _grants = new();
    private readonly WebApplication _app;

    private IdentityProvider()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRoutingCore();
        _app = builder.Build();
        _app.MapGet("/.well-known/openid-configuration", () => new
        {
            issuer = Authority,
            authorization_endpoint = $"{Authority}/authorize",
            token_endpoint = $"{Authority}/token",
            jwks_uri = $"{Authority}/keys",
        });
        _app.MapGet("/keys", () => new { keys = new[] { PublicKey() } });
        _app.MapGet("/authorize", Authorize);
        _app.MapPost("/token", async (HttpRequest request) => Redeem(await request.ReadFormAsync()));
    }

    public string Authority => _app.Urls.First();

    public VouchedUser? Next { get; set; }

    public static async Task<IdentityProvider> StartAsync()
    {
        var provider = new IdentityProvider();
        await provider._app.StartAsync();
        return provider;
    }

    public async ValueTask DisposeAsync()
    {
        await _app.DisposeAsync();
        _key.Dispose();
    }

    private static string Encode(object json) => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(json));

    private object PublicKey()
    {
        var key = _key.ExportParameters(includePrivateParameters: false);
        return new { kty = "RSA", kid = "1", use = "sig", n = Base64Url.EncodeToString(key.Modulus), e = Base64Url.EncodeToString(key.Exponent) };
    }

    private IResult Authorize(HttpRequest request)
    {
        var (query, code) = (request.Query, Guid.NewGuid().ToString());
        if (Next is not null)
        {
            _grants[code] = new Grant(Next, query["nonce"]!, query["code_challenge"]!);
        }

        return Results.Redirect($"{query["redirect_uri"]}?state={query["state"]}&{(Next is null ? "error=access_denied" : $"code={code}")}");
    }

    private IResult Redeem(IFormCollection form)
    {
        var proof = Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(form["code_verifier"].ToString())));
        if (!_grants.TryRemove(form["code"].ToString(), out var grant) || form["client_secret"] != ClientSecret || proof != grant.Challenge)
        {
            return Results.BadRequest(new { error = "invalid_grant" });
        }

        var (user, now) = (grant.User, TimeProvider.System.GetUtcNow().ToUnixTimeSeconds());
        var claims = new { iss = Authority, aud = user.Audience, sub = user.Subject, iat = now, exp = now + 300, nonce = grant.Nonce, preferred_username = user.Name, groups = user.Groups };
        var unsigned = $"{Encode(new { alg = "RS256", kid = "1" })}.{Encode(claims)}";
        using var other = user.SignedWithAnotherKey ? RSA.Create(2048) : null;
        var signature = (other ?? _key).SignData(Encoding.ASCII.GetBytes(unsigned), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        return Results.Json(new { token_type = "Bearer", access_token = "unused", id_token = $"{unsigned}.{Base64Url.EncodeToString(signature)}" });
    }

    private sealed record Grant(VouchedUser User, string Nonce, string Challenge);
}
