using System.Collections.Concurrent;
using Microsoft.EntityFrameworkCore;
using PathFleet.Core.HostLists;
using PathFleet.Inventory.Credentials;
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
    CredentialSettings settings,
    TimeProvider time)
{
    // How long a run takes to see that a credential was edited or suspended elsewhere.
    private static readonly TimeSpan Freshness = TimeSpan.FromSeconds(2);

    private readonly Turnstile _loading = new();
    private readonly ConcurrentDictionary<(long Id, int Revision), Lazy<Task<CredentialUse>>> _uses = new();
    private volatile Catalogue? _catalogue;

    /// <exception cref="HostException">The host cannot or may not be reached.</exception>
    public async Task<IHostSession> ConnectAsync(FleetHost host, CancellationToken cancellationToken)
    {
        var (target, gate) = await TargetAsync(host, cancellationToken);
        return await connector.ConnectAsync(target, gate, cancellationToken);
    }

    /// <summary>What to dial, and the gate that its logon must pass.</summary>
    /// <inheritdoc cref="ConnectAsync" path="/exception"/>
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

        var key = (credential.Id, credential.Revision);
        var pending = _uses.GetOrAdd(key, _ => new Lazy<Task<CredentialUse>>(() => BeginUseAsync(credential)));
        if (pending.Value.IsFaulted)
        {
            _uses.TryRemove(KeyValuePair.Create(key, pending));
        }

        var use = await pending.Value.WaitAsync(cancellationToken);
        target = target with { Credential = use.Secret };
        return (target, use.Guard.GateFor(target));
    }

    private static IEnumerable<(T, ScopePattern)> Patterns<T>(T owner, IEnumerable<string> scope) =>
        scope.Select(ScopePattern.Parse).OfType<ScopePattern>().Select(pattern => (owner, pattern));

    private static HostTarget Aim(FleetHost host, string address, System.Net.IPAddress? resolved) =>
        new(host.Name, resolved?.ToString() ?? address, host.Port, host.Transport, null) { DnsName = resolved is null ? null : address };

    private async Task<(HostTarget Target, Credential? Credential)> ChooseAsync(FleetHost host, CancellationToken cancellationToken)
    {
        if (!HostName.TryNormalise(host.Address ?? host.Name, out var address, out var problem))
        {
            throw new HostException(HostErrorKind.Unreachable, $"The address of {host.Name} {problem}.", "Correct the host's address.") { Step = ConnectionStep.Name };
        }

        var catalogue = await CatalogueAsync(cancellationToken);
        var candidates = host.CredentialId is { } id ? catalogue.Scopes.FindAll(scope => scope.Owner.Id == id) : catalogue.Scopes;
        var match = await scopes.MatchAsync(address, candidates, cancellationToken);
        return match.Owners switch
        {
            [var only] => (Aim(host, address, match.Resolved), only),
            [var one, var other, ..] => throw new HostException(
                HostErrorKind.NoCredential, $"The scopes of {one.Name} and {other.Name} cover {address} equally well.", "Name the host's credential, or have an admin narrow a scope."),
            _ when host.CredentialId is null => (await AsOwnIdentityAsync(host, address, cancellationToken), null),
            _ when candidates is [var named, ..] => throw new HostException(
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

    private async Task<CredentialUse> BeginUseAsync(Credential credential)
    {
        var secret = vault.Open(credential);
        var witness = await FindWitnessAsync(credential) is { } target ? target with { Credential = secret } : null;
        return new CredentialUse(secret, new LockoutGuard(connector, failedLogons.For(credential), time, witness, credential.RejectedBy));
    }

    /// <summary>The host that accepted the credential last, if the credential is still the one for it.</summary>
    private async Task<HostTarget?> FindWitnessAsync(Credential credential)
    {
        await using var db = await databases.CreateDbContextAsync();
        var host = await db.ActiveHosts.AsNoTracking().SingleOrDefaultAsync(host => host.Name == credential.AcceptedBy);
        try
        {
            return host is not null && await ChooseAsync(host, CancellationToken.None) is var (target, chosen) && chosen?.Id == credential.Id ? target : null;
        }
        catch (HostException)
        {
            return null;
        }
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
