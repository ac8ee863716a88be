using System.Net;
using System.Net.Mime;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.DataProtection;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications.Webhooks;

/// <summary>One attempt at one delivery. Redirects are not followed, and the reply's body is never read.</summary>
internal sealed class WebhookSender(IDataProtectionProvider protection, WebhookSettings settings, TimeProvider time) : IDisposable
{
    private readonly HttpClient _direct = NewClient(useProxy: false);
    private readonly HttpClient _proxied = NewClient(useProxy: true);

    // The purpose is part of the key: changing it would make stored webhooks unreadable.
    public IDataProtector Protector { get; } = protection.CreateProtector("PathFleet.Webhooks.v1");

    public async Task<(bool Delivered, string Result)> SendAsync(Webhook webhook, WebhookDelivery delivery)
    {
        using var deadline = new CancellationTokenSource(settings.Timeout, time);
        try
        {
            var (url, id, timestamp) = (new Uri(Protector.Unprotect(webhook.Url)), $"{delivery.MessageId}", $"{time.GetUtcNow().ToUnixTimeSeconds()}");
            using var request = new HttpRequestMessage(HttpMethod.Post, url) { Content = new StringContent(delivery.Body, Encoding.UTF8, MediaTypeNames.Application.Json) };
            request.Headers.Add("User-Agent", "PathFleet");
            request.Headers.Add("webhook-id", id);
            request.Headers.Add("webhook-timestamp", timestamp);
            request.Headers.Add("webhook-signature", WebhookSigning.Sign(Protector.Unprotect(webhook.Secret), id, timestamp, delivery.Body));
            using var reply = await (url.IsLoopback ? _direct : _proxied).SendAsync(request, HttpCompletionOption.ResponseHeadersRead, deadline.Token);
            var status = (int)reply.StatusCode;
            return (reply.IsSuccessStatusCode, $"HTTP {status}{(status / 100 == 3 ? ", a redirect, which is never followed" : "")}");
        }
        catch (OperationCanceledException)
        {
            return (false, $"No reply within {settings.Timeout.TotalSeconds:0.#} s");
        }
        catch (HttpRequestException failure)
        {
            return (false, Describe(failure));
        }
        catch (CryptographicException)
        {
            return (false, "The address or secret cannot be decrypted: restore the key ring, or add the webhook again");
        }
    }

    public void Dispose()
    {
        _direct.Dispose();
        _proxied.Dispose();
    }

    private static HttpClient NewClient(bool useProxy) => new(new SocketsHttpHandler
    {
        UseProxy = useProxy,
        DefaultProxyCredentials = CredentialCache.DefaultCredentials,
        AllowAutoRedirect = false,
        UseCookies = false,
        PooledConnectionLifetime = TimeSpan.FromMinutes(5),
    })
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };

    private static string Describe(HttpRequestException failure) => failure.HttpRequestError switch
    {
        HttpRequestError.NameResolutionError => "The name does not resolve",
        HttpRequestError.ConnectionError => "The connection failed",
        HttpRequestError.SecureConnectionError => "TLS failed: check that this machine trusts the receiver's certificate",
        HttpRequestError.ProxyTunnelError => "The proxy refused the connection",
        _ => "The connection ended without a valid reply",
    };
}
