using System.Security.Cryptography;
using System.Text;

namespace PathFleet.Remote.Security.Kerberos;

/// <summary>Keeps each credential's tickets for a while, so that a fleet costs one logon at the domain controller, not one for each host.</summary>
internal sealed class KerberosTickets(TimeProvider time)
{
    // Short, so that a changed password or a renewed cache is noticed soon.
    private static readonly TimeSpan LongestUse = TimeSpan.FromMinutes(10);

    // An absent domain controller is slow to find out about, so not every host should have to.
    private static readonly TimeSpan RetryAfter = TimeSpan.FromMinutes(1);

    private readonly Dictionary<string, Tickets> _byCredential = [];

    public async Task<ISecurityContext> StartAsync(
        HostCredential credential, ServiceName service, byte[]? channelBinding, TimeSpan timeout, CancellationToken cancellationToken)
    {
        var principal = Account.Of(credential).Realm is { } realm ? $"{service}@{realm}" : service.ToString();
        using var deadline = new CancellationTokenSource(timeout, time);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token, cancellationToken);
        try
        {
            var tickets = TicketsOf(credential);
            var handle = await tickets.Logon.WaitAsync(stop.Token);
            return await tickets.InTurnAsync(() => new KerberosContext(handle, principal, channelBinding), stop.Token).WaitAsync(stop.Token);
        }
        catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
        {
            throw LogonErrors.NotPossible(
                HostErrorKind.Timeout,
                $"No domain controller gave a Kerberos ticket within {timeout.TotalSeconds:0.#} s.",
                "Check that this machine can reach the domain's controllers on port 88. To use NTLM instead, give the credential's domain in its short form.");
        }
    }

    private Tickets TicketsOf(HostCredential credential)
    {
        var key = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(
            $"{credential}\0{credential.Password}\0{credential.Keytab}\0{credential.TicketCache}")));
        lock (_byCredential)
        {
            // A dropped handle is released by its finalizer, once the logons that use it have ended.
            var now = time.GetUtcNow();
            foreach (var (stale, _) in _byCredential.Where(entry => entry.Value.Logon.IsCompleted && entry.Value.Expires <= now).ToList())
            {
                _byCredential.Remove(stale);
            }

            return _byCredential.TryGetValue(key, out var known) ? known : _byCredential[key] = new Tickets(credential, now);
        }
    }

    private sealed class Tickets
    {
        private Task _turn = Task.CompletedTask;

        public Tickets(HostCredential credential, DateTimeOffset now)
        {
            Expires = now;
            Logon = Task.Run(() =>
            {
                try
                {
                    var (handle, lifetime) = KerberosLogon.Acquire(credential);
                    Expires = now + (lifetime / 2 < LongestUse ? lifetime / 2 : LongestUse);
                    return handle;
                }
                catch (HostException error) when (error.Kind == HostErrorKind.ServiceUnavailable)
                {
                    Expires = now + RetryAfter;
                    throw;
                }
            });
        }

        public Task<GssCredential> Logon { get; }

        public DateTimeOffset Expires { get; private set; }

        /// <summary>The library locks a credential while it fetches a ticket, so callers queue here and not on blocked threads.</summary>
        public async Task<T> InTurnAsync<T>(Func<T> blockingCall, CancellationToken cancellationToken)
        {
            var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            await Interlocked.Exchange(ref _turn, done.Task);
            try
            {
                return await Task.Run(blockingCall, cancellationToken);
            }
            finally
            {
                done.SetResult();
            }
        }
    }
}
