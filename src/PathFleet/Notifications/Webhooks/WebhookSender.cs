using System.Net;
using System.Net.Mime;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.DataProtection;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications.Webhooks;

/// <summary>One attempt at one delivery. Redirects are not followed, and the reply's body is never read.</summary>
internal sealed class WebhookSender(
    IDataProtectionProvider protection, IWebhookNetwork network, AddressGuard guard, WebhookSettings settings, TimeProvider time) : IDisposable
{
    private readonly HttpClient _direct = NewClient(guard, useProxy: false, proxy: null);
    private readonly HttpClient _proxied = NewClient(guard, useProxy: true, network.Proxy);

    // The purpose is part of the key: changing it would make stored webhooks unreadable.
    public IDataProtector Protector { get; } = protection.CreateProtector("PathFleet.Webhooks.v1");

    public async Task<AttemptResult> SendAsync(Webhook webhook, WebhookDelivery delivery)
    {
        using var deadline = new CancellationTokenSource(settings.Timeout, time);
        try
        {
            var url = new Uri(Protector.Unprotect(webhook.Url));
            var client = await ChooseClientAsync(url, deadline.Token);
            using var request = NewRequest(url, webhook, delivery);
            using var reply = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, deadline.Token);
            var status = (int)reply.StatusCode;
            var remark = status / 100 == 3 ? ", a redirect, which is never followed" : "";
            return new AttemptResult(reply.IsSuccessStatusCode, $"HTTP {status}{remark}");
        }
        catch (OperationCanceledException)
        {
            return AttemptResult.Failed($"No reply within {settings.Timeout.TotalSeconds:0.#} s");
        }
        catch (Exception failure) when (failure.GetBaseException() is RefusedAddressException)
        {
            return AttemptResult.Failed(AddressGuard.Reason);
        }
        catch (HttpRequestException failure)
        {
            return AttemptResult.Failed(Describe(failure));
        }
        catch (CryptographicException)
        {
            return AttemptResult.Failed("The address or secret cannot be decrypted: restore the key ring, or add the webhook again");
        }
    }

    public void Dispose()
    {
        _direct.Dispose();
        _proxied.Dispose();
    }

    private static HttpClient NewClient(AddressGuard guard, bool useProxy, IWebProxy? proxy) => new(new SocketsHttpHandler
    {
        ConnectCallback = (context, cancellationToken) => guard.ConnectAsync(context.DnsEndPoint, cancellationToken),
        UseProxy = useProxy,
        Proxy = proxy,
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

    private async Task<HttpClient> ChooseClientAsync(Uri url, CancellationToken cancellationToken)
    {
        var proxy = network.Proxy ?? HttpClient.DefaultProxy;
        if (url.IsLoopback || proxy.IsBypassed(url) || proxy.GetProxy(url) is null)
        {
            return _direct;
        }

        await guard.CheckForProxyAsync(url, cancellationToken);
        return _proxied;
    }

    private HttpRequestMessage NewRequest(Uri url, Webhook webhook, WebhookDelivery delivery)
    {
        var id = $"{delivery.MessageId}";
        var timestamp = $"{time.GetUtcNow().ToUnixTimeSeconds()}";
        var body = WebhookBody.Of(delivery, webhook.Format);
        var signature = WebhookSigning.Sign(Protector.Unprotect(webhook.Secret), id, timestamp, body);
        return new HttpRequestMessage(HttpMethod.Post, url)
        {
            Content = new StringContent(body, Encoding.UTF8, MediaTypeNames.Application.Json),
            Headers = { { "User-Agent", "PathFleet" }, { "webhook-id", id }, { "webhook-timestamp", timestamp }, { "webhook-signature", signature } },
        };
    }
}
