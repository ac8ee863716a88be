using System.Security.Cryptography;
using System.Text;

namespace PathFleet.Remote.Security.Kerberos;

/// <summary>Keeps each credential's tickets for a while, so that a fleet costs one logon at the domain controller, not one for each host.</summary>
internal sealed class KerberosTickets(ConnectionOptions options, TimeProvider time)
{
    // Short, so that a changed password or a renewed cache is noticed soon.
    private static readonly TimeSpan LongestUse = TimeSpan.FromMinutes(10);

    private readonly Dictionary<string, Tickets> _byCredential = [];
    private readonly DomainControllers _controllers = new(KdcProbe.IsAnswered, options.ConnectTimeout, time);

    /// <summary>Fails without having sent the password, so that NTLM may follow. The credential must name its realm.</summary>
    public async Task EnsureDomainAnswersAsync(HostCredential credential, CancellationToken cancellationToken)
    {
        var account = Account.Of(credential);
        if (!HasTickets(credential) && !await _controllers.AnswerAsync(account.Realm!, account.Principal, cancellationToken))
        {
            throw KerberosErrors.NoController($"Kerberos failed: no domain controller of {account.Realm} was found, or none answered.");
        }
    }

    public async Task<ISecurityContext> StartAsync(
        HostCredential credential, ServiceName service, byte[]? channelBinding, CancellationToken cancellationToken)
    {
        var realm = Account.Of(credential).Realm;
        var principal = realm is null ? service.ToString() : $"{service}@{realm}";
        var late = $"No domain controller gave a Kerberos ticket within {options.ReplyTimeout.TotalSeconds:0.#} s.";
        var tickets = TicketsOf(credential);
        var handle = await Deadline.RunAsync(
            options.ReplyTimeout,
            time,
            tickets.Logon.WaitAsync,
            () => LogonErrors.NotPossible(HostErrorKind.Timeout, late, KerberosErrors.ReachControllers),
            cancellationToken);
        try
        {
            // The password has been accepted by now, so this lateness need not keep NTLM from following.
            return await Deadline.RunAsync(
                options.ReplyTimeout,
                time,
                token => tickets.InTurnAsync(() => new KerberosContext(handle, principal, channelBinding), token).WaitAsync(token),
                () => KerberosErrors.NoController(late),
                cancellationToken);
        }
        catch (HostException error) when (error.Kind == HostErrorKind.ServiceUnavailable && realm is not null)
        {
            // The controllers have gone away. Starting afresh finds that out once, not once for each host.
            tickets.Expire();
            _controllers.Doubt(realm);
            throw;
        }
    }

    private static string KeyOf(HostCredential credential) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(
        $"{credential}\0{credential.Password}\0{credential.Keytab}\0{credential.TicketCache}")));

    private bool HasTickets(HostCredential credential)
    {
        lock (_byCredential)
        {
            return _byCredential.GetValueOrDefault(KeyOf(credential)) is { Logon.IsCompletedSuccessfully: true } tickets
                && tickets.Expires > time.GetUtcNow();
        }
    }

    private Tickets TicketsOf(HostCredential credential)
    {
        var key = KeyOf(credential);
        lock (_byCredential)
        {
            // A dropped handle is released by its finalizer, once the logons that use it have ended.
            var now = time.GetUtcNow();
            foreach (var (stale, _) in _byCredential.Where(entry => entry.Value.Logon.IsCompleted && entry.Value.Expires <= now).ToList())
            {
                _byCredential.Remove(stale);
            }

            return _byCredential.TryGetValue(key, out var known) ? known : _byCredential[key] = new Tickets(credential, time);
        }
    }

    private sealed class Tickets
    {
        private Task _turn = Task.CompletedTask;

        public Tickets(HostCredential credential, TimeProvider time)
        {
            var now = time.GetUtcNow();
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
                    // An absent domain controller is slow to find out about, so not every host should have to.
                    Expires = time.GetUtcNow() + DomainControllers.Remembered;
                    throw;
                }
            });
        }

        public Task<GssCredential> Logon { get; }

        public DateTimeOffset Expires { get; private set; }

        public void Expire() => Expires = DateTimeOffset.MinValue;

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
