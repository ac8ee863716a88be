namespace PathFleet.Remote.Security;

/// <summary>
/// Logs on with only those steps inside the gate that can count as a failed logon: asking the domain for a ticket, and NTLM's
/// proof of the password. A host that hangs at any other step holds up no other host. Keep one for many logons: it holds their tickets.
/// </summary>
internal sealed class GatedLogon(ConnectionOptions options, TimeProvider time)
{
    // A host gives up on a half-made logon, and a firewall may do so without a word.
    private static readonly TimeSpan ChallengeLasts = TimeSpan.FromSeconds(15);

    private readonly Authenticator _authenticator = new(options, time);

    /// <returns>The finished context, for the caller to dispose.</returns>
    public async Task<ISecurityContext> RunAsync(
        ILogonLine line, HostCredential credential, ServiceName service, ILogonGate gate, CancellationToken cancellationToken)
    {
        ISecurityContext? security = null;
        try
        {
            var started = _authenticator.MayAskDomain(credential, service)
                ? await gate.PassAsync(StartAsync, isProof: context => context.Mechanism == "Kerberos", cancellationToken)
                : await StartAsync(cancellationToken);
            await ExchangeAsync(line, started, gate, cancellationToken);
            return started;
        }
        catch
        {
            security?.Dispose();
            throw;
        }

        async Task<ISecurityContext> StartAsync(CancellationToken token) =>
            security = await _authenticator.StartAsync(credential, service, line.ChannelBinding, token);
    }

    private static async Task<bool> OfferAsync(ILogonLine line, byte[] offer, CancellationToken cancellationToken)
    {
        try
        {
            return await line.OfferAsync(offer, cancellationToken);
        }
        catch (HostException error) when (error.Kind == HostErrorKind.Unreachable)
        {
            // It may have been dropped while a ticket was waited for. Making the offer again cannot add a failed logon.
            await line.RedialAsync(cancellationToken);
            return await line.OfferAsync(offer, cancellationToken);
        }
    }

    private static async Task FinishAsync(ILogonLine line, ISecurityContext security, CancellationToken cancellationToken)
    {
        try
        {
            await line.FinishAsync(security, cancellationToken);
        }
        catch (HostException error) when (security.FallBack?.Explains(error) == true)
        {
            throw security.FallBack.Explain(error);
        }
    }

    private async Task ExchangeAsync(ILogonLine line, ISecurityContext security, ILogonGate gate, CancellationToken cancellationToken)
    {
        var offer = security.Step([]);
        var isChallenged = await OfferAsync(line, offer, cancellationToken);
        if (security.Mechanism != "NTLM" || !isChallenged)
        {
            await FinishAsync(line, security, cancellationToken);
            return;
        }

        var challengedAt = time.GetTimestamp();
        await gate.PassAsync(ProveAsync, cancellationToken);

        // Once the proof has left it is never sent again, whatever becomes of the connection: it may have been counted.
        async Task<bool> ProveAsync(CancellationToken passed)
        {
            if (line.IsClosed || time.GetElapsedTime(challengedAt) > ChallengeLasts)
            {
                await line.RedialAsync(passed);
                await line.OfferAsync(offer, passed);
            }

            await FinishAsync(line, security, passed);
            return true;
        }
    }
}
