using System.Diagnostics.CodeAnalysis;
using PathFleet.Platform.Files;

namespace PathFleet.Platform.Web;

/// <summary>Asks the service of a data folder for /readyz, from its own machine.</summary>
internal sealed class ReadyProbe(DataFolder data) : IDisposable
{
    private const int ReplyLimit = 4096;

    private readonly HttpClient _http = CreateClient();

    /// <summary>Null when it is ready.</summary>
    public async Task<string?> WhyNotReadyAsync(CancellationToken cancellationToken)
    {
        var addresses = new ListeningNote(data).Read();
        if (addresses.Count == 0)
        {
            return $"No service is listening for the data folder {data.Root}.";
        }

        // HTTPS first, since a certificate whose key cannot be read fails only in a handshake.
        var address = addresses.Select(ListenAddress.FromThisMachine).OfType<Uri>().MaxBy(uri => uri.Scheme == Uri.UriSchemeHttps);
        return address is null ? "The service listens on no TCP port." : await AskAsync(new Uri(address, "/readyz"), cancellationToken);
    }

    public void Dispose() => _http.Dispose();

    [SuppressMessage("Security", "CA5359", Justification = "The certificate names the public address, not loopback, and nothing is sent.")]
    private static HttpClient CreateClient()
    {
        var handler = new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false };
        handler.SslOptions.RemoteCertificateValidationCallback = (_, _, _, _) => true;
        return new HttpClient(handler) { Timeout = TimeSpan.FromSeconds(8), MaxResponseContentBufferSize = ReplyLimit };
    }

    private async Task<string?> AskAsync(Uri address, CancellationToken cancellationToken)
    {
        try
        {
            using var reply = await _http.GetAsync(address, cancellationToken);
            var text = await reply.Content.ReadAsStringAsync(cancellationToken);
            return reply.IsSuccessStatusCode ? null : $"{address} answered {(int)reply.StatusCode}: {text}";
        }
        catch (HttpRequestException failure) when (failure.HttpRequestError == HttpRequestError.SecureConnectionError)
        {
            return $"The TLS handshake with {address} failed. Check that the service's account can read the certificate's private key.";
        }
        catch (HttpRequestException failure)
        {
            return $"{address} did not answer: {failure.Message}";
        }
        catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
        {
            return $"{address} did not answer in time.";
        }
    }
}
