using System.Collections.Concurrent;
using Microsoft.EntityFrameworkCore;
using PathFleet.Core.HostLists;
using PathFleet.Inventory.Credentials;
using PathFleet.Platform.Files;
using PathFleet.Remote;
using PathFleet.Remote.Lockout;
using PathFleet.Storage;
using PathFleet.Storage.Hosts;

namespace PathFleet.Inventory.Visiting;

/// <summary>The connections of one scan or change: which credential, whether it may go there, and when. Safe for many tasks at once.</summary>
internal sealed class DialRun(
    IHostConnector connector,
    IDbContextFactory<FleetDbContext> databases,
    ScopeMatcher scopes,
    CredentialVault vault,
    FailedLogonStore failedLogons,
    WitnessCandidates candidates,
    CredentialSettings settings,
    TimeProvider time)
{
    private const int WitnessesDialled = 8;

    // How long a run takes to see that a credential was edited or suspended elsewhere.
    private static readonly TimeSpan Freshness = TimeSpan.FromSeconds(2);

    // The fast mode then gets another try, since whatever broke it may have been mended.
    private static readonly TimeSpan PlainModeRemembered = TimeSpan.FromDays(30);

    private readonly Turnstile _loading = new();
    private readonly ConcurrentDictionary<(long Id, int Revision), CredentialUse> _uses = new();
    private volatile Catalogue? _catalogue;

    public HostVisit Visit(FleetHost host, VisitDeadline deadline, FanOut.Turn? turn = null, bool isStranded = false) =>
        new(this, host, deadline, time) { Turn = turn, IsStranded = isStranded };

    /// <summary>For work that keeps its own time. The rest makes a <see cref="Visit"/>.</summary>
    /// <exception cref="HostException">The host cannot or may not be reached.</exception>
    public Task<IHostSession> ConnectAsync(FleetHost host, CancellationToken cancellationToken) => ConnectAsync(host, gate => gate, cancellationToken);

    public async Task<IHostSession> ConnectAsync(FleetHost host, Func<ILogonGate, ILogonGate> wrapGate, CancellationToken cancellationToken)
    {
        var (target, gate) = await TargetAsync(host, cancellationToken);
        return await connector.ConnectAsync(target, wrapGate(gate), cancellationToken);
    }

    /// <summary>Keeps what a visit has learnt about how to reach the host. Never throws: the visit's work is done and stands.</summary>
    public async Task RememberAsync(FleetHost host, ConnectionFacts? connection)
    {
        if (connection?.NeedsPlainMode != true)
        {
            return;
        }

        try
        {
            var now = time.GetUtcNow();
            await using var db = await databases.CreateDbContextAsync();
            await db.WriteAsync(
                () => db.Hosts.Where(row => row.Id == host.Id).ExecuteUpdateAsync(set => set.SetProperty(row => row.PlainModeSince, now)),
                CancellationToken.None);
        }
        catch (Exception exception) when (StorageFault.IsDatabaseFault(exception))
        {
            // The next visit falls back again.
        }
    }

    /// <summary>Null for the service's own identity.</summary>
    public async Task<long?> CredentialOfAsync(FleetHost host, CancellationToken cancellationToken) =>
        (await ChooseAsync(host, cancellationToken)).Credential?.Id;

    /// <summary>What to dial, and the gate that its logon must pass.</summary>
    /// <exception cref="HostException">The host cannot or may not be reached.</exception>
    public async Task<(HostTarget Target, ILogonGate Gate)> TargetAsync(FleetHost host, CancellationToken cancellationToken)
    {
        var (target, credential) = await ChooseAsync(host, cancellationToken);
        if (credential is null)
        {
            return (target, ILogonGate.Open);
        }

        if (credential.SuspendedAt is not null)
        {
            throw FailedLogonStore.Suspended(credential);
        }

        var use = _uses.GetOrAdd((credential.Id, credential.Revision), _ => BeginUse(credential));
        target = target with { Credential = use.Secret };
        return (target, use.Guard.GateFor(target));
    }

    private static IEnumerable<(T, ScopePattern)> Patterns<T>(T owner, IEnumerable<string> scope) =>
        scope.Select(ScopePattern.Parse).OfType<ScopePattern>().Select(pattern => (owner, pattern));

    private HostTarget Aim(FleetHost host, string address, System.Net.IPAddress? resolved) =>
        new(host.Name, resolved?.ToString() ?? address, host.Port, host.Transport, null)
        {
            DnsName = resolved is null ? null : address,
            PlainMode = time.GetUtcNow() - host.PlainModeSince < PlainModeRemembered,
        };

    private async Task<(HostTarget Target, Credential? Credential)> ChooseAsync(FleetHost host, CancellationToken cancellationToken)
    {
        if (!HostName.TryNormalise(host.Address ?? host.Name, out var address, out var problem))
        {
            throw new HostException(HostErrorKind.Unreachable, $"The address of {host.Name} {problem}.", "Correct the host's address.") { Step = ConnectionStep.Name };
        }

        var catalogue = await CatalogueAsync(cancellationToken);
        var usable = host.CredentialId is { } id ? catalogue.Scopes.FindAll(scope => scope.Owner.Id == id) : catalogue.Scopes;
        var match = await scopes.MatchAsync(address, usable, cancellationToken);
        return match.Owners switch
        {
            [var only] => (Aim(host, address, match.Resolved), only),
            [var one, var other, ..] => throw new HostException(
                HostErrorKind.NoCredential, $"The scopes of {one.Name} and {other.Name} cover {address} equally well.", "Name the host's credential, or have an admin narrow a scope."),
            _ when host.CredentialId is null => (await AsOwnIdentityAsync(host, address, cancellationToken), null),
            _ when usable is [var named, ..] => throw new HostException(
                HostErrorKind.OutOfScope, $"{address} is outside the scope of the credential {named.Owner.Name}, so nothing was sent to it."),
            _ => throw new HostException(HostErrorKind.NoCredential, $"The credential of {host.Name} has just been added or deleted.", "Try again."),
        };
    }

    private async Task<HostTarget> AsOwnIdentityAsync(FleetHost host, string address, CancellationToken cancellationToken)
    {
        if (settings.OwnIdentityScope.Length == 0)
        {
            return Aim(host, address, null);
        }

        var match = await scopes.MatchAsync(address, [.. Patterns(true, settings.OwnIdentityScope)], cancellationToken);
        return match.Owners.Count > 0
            ? Aim(host, address, match.Resolved)
            : throw new HostException(HostErrorKind.OutOfScope, $"{address} is outside the scope of every credential, and of the service's own identity.");
    }

    private CredentialUse BeginUse(Credential credential)
    {
        var secret = vault.Open(credential);
        var guard = new LockoutGuard(connector, failedLogons.For(credential), time, suspects: credential.RejectedBy)
        {
            FindWitnesses = cancellationToken => FindWitnessesAsync(credential.Id, secret, cancellationToken),
        };
        return new CredentialUse(secret, guard);
    }

    private async Task<IReadOnlyList<HostTarget>> FindWitnessesAsync(long credentialId, HostCredential secret, CancellationToken cancellationToken)
    {
        var witnesses = new List<HostTarget>();
        foreach (var host in (await candidates.FindAsync(credentialId, cancellationToken)).TakeWhile(_ => witnesses.Count < WitnessesDialled))
        {
            try
            {
                var (target, chosen) = await ChooseAsync(host, cancellationToken);
                if (chosen?.Id == credentialId)
                {
                    witnesses.Add(target with { Credential = secret });
                }
            }
            catch (HostException)
            {
                // A host that may not be dialled is no witness.
            }
        }

        return witnesses;
    }

    private async Task<Catalogue> CatalogueAsync(CancellationToken cancellationToken)
    {
        if (Fresh() is { } fresh)
        {
            return fresh;
        }

        using var turn = await _loading.EnterAsync(cancellationToken);
        if (Fresh() is { } loaded)
        {
            return loaded;
        }

        await using var db = await databases.CreateDbContextAsync(cancellationToken);
        var credentials = await db.Credentials.AsNoTracking().OrderBy(credential => credential.Name).ToListAsync(cancellationToken);
        return _catalogue = new Catalogue([.. credentials.SelectMany(credential => Patterns(credential, credential.Scope))], time.GetTimestamp());

        Catalogue? Fresh() => _catalogue is { } catalogue && time.GetElapsedTime(catalogue.LoadedAt) < Freshness ? catalogue : null;
    }

    private sealed record Catalogue(List<(Credential Owner, ScopePattern Pattern)> Scopes, long LoadedAt);

    private sealed record CredentialUse(HostCredential Secret, LockoutGuard Guard);
}
