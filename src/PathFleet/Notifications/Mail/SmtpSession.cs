using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace PathFleet.Notifications.Mail;

/// <summary>One connection for a turn's mail. It logs on at most once, so that a stale password is not tried for every user.</summary>
internal sealed class SmtpSession(MailSettings settings, TimeProvider time) : IAsyncDisposable
{
    private const int LongestReply = 300;

    private readonly SmtpClient _client = new();
    private AttemptResult? _fault;

    public async Task<AttemptResult> SendAsync(MimeMessage mail)
    {
        if (_fault is not null)
        {
            return _fault;
        }

        try
        {
            if (!_client.IsConnected)
            {
                await WithinDeadlineAsync(OpenAsync);
            }

            await WithinDeadlineAsync(deadline => _client.SendAsync(mail, deadline));
            return new AttemptResult(true, $"Accepted by {settings.Host}");
        }
        catch (SmtpCommandException refusal) when (refusal.ErrorCode != SmtpErrorCode.UnexpectedStatusCode && _client.IsConnected)
        {
            // This mail alone was refused, as for a mailbox that is gone.
            return AttemptResult.Failed(Describe(refusal));
        }
        catch (Exception failure)
        {
            // Whatever a server makes the library throw must become a result, or its mail would be tried without end.
            _fault = AttemptResult.Failed(Describe(failure));
            return _fault;
        }
    }

    public async ValueTask DisposeAsync()
    {
        using var client = _client;
        if (_fault is null && client.IsConnected)
        {
            // The library ignores a failure to say goodbye.
            await WithinDeadlineAsync(deadline => client.DisconnectAsync(quit: true, deadline));
        }
    }

    private async Task WithinDeadlineAsync(Func<CancellationToken, Task> step)
    {
        using var deadline = new CancellationTokenSource(settings.Timeout, time);
        await step(deadline.Token);
    }

    private async Task OpenAsync(CancellationToken deadline)
    {
        if (!string.IsNullOrEmpty(settings.TrustedCertificates))
        {
            _client.ServerCertificateValidationCallback = IsTrusted;
        }

        // Never "when available": whoever can strip the offer of TLS would then read the mail.
        var security = settings.Security switch
        {
            MailSecurity.None => SecureSocketOptions.None,
            MailSecurity.Tls => SecureSocketOptions.SslOnConnect,
            _ => SecureSocketOptions.StartTls,
        };
        await _client.ConnectAsync(settings.Host!, settings.Port, security, deadline);
        if (!string.IsNullOrEmpty(settings.UserName))
        {
            await _client.AuthenticateAsync(settings.UserName, settings.Password!, deadline);
        }
    }

    private bool IsTrusted(object sender, X509Certificate? certificate, X509Chain? offered, SslPolicyErrors errors)
    {
        if (errors != SslPolicyErrors.RemoteCertificateChainErrors || certificate is not X509Certificate2 server)
        {
            return errors == SslPolicyErrors.None;
        }

        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.ImportFromPemFile(settings.TrustedCertificates!);
        chain.ChainPolicy.ExtraStore.AddRange(offered?.ChainPolicy.ExtraStore ?? []);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        return chain.Build(server);
    }

    private string Describe(Exception failure) => failure switch
    {
        OperationCanceledException => $"No reply within {settings.Timeout.TotalSeconds:0.#} s: check Mail:Port and Mail:Security",
        SocketException socket => $"The connection to {settings.Host}:{settings.Port} failed: {socket.Message}",
        SslHandshakeException => "TLS failed: check Mail:Security, and that the server's certificate is for Mail:Host and is trusted here",
        AuthenticationException => "The server refused Mail:UserName and Mail:Password",
        MailKit.ServiceNotAuthenticatedException => "The server wants a logon: set Mail:UserName and Mail:Password",
        SmtpCommandException refusal => $"SMTP {(int)refusal.StatusCode}: {ReadableMessage.OneLine(refusal.Message, LongestReply)}",
        _ => ReadableMessage.OneLine(failure.Message, LongestReply),
    };
}
