using System.Collections.Concurrent;
using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Platform.Nodes;
using PathFleet.Remote;
using PathFleet.Remote.Lockout;
using PathFleet.Storage;
using PathFleet.Storage.Hosts;

namespace PathFleet.Inventory.Credentials;

/// <summary>Keeps failed logons in the credential's row, so that every run on every node counts together and takes turns.</summary>
internal sealed class FailedLogonStore(IDbContextFactory<FleetDbContext> databases, ThisNode self, TimeProvider time, ILogger<FailedLogonStore> logger)
{
    private const int SuspectsKept = 200;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);

    // Frees the turn of a live node that could not reach the database to give it back.
    private static readonly TimeSpan LongestTrial = TimeSpan.FromMinutes(10);

    private readonly ConcurrentDictionary<long, Turnstile> _turns = new();

    public static string LockOf(string credential) => $"credential:{credential}";

    public static HostException Suspended(Credential credential) => new(
        HostErrorKind.CredentialSuspended, $"Not tried: the credential {credential.Name} was rejected twice in a row, and is suspended so that its account is not locked.");

    public ILogonLedger For(Credential credential) => new Ledger(this, credential);

    private async Task<ILogonTrial> BeginTrialAsync(Credential used, CancellationToken cancellationToken)
    {
        var turn = await _turns.GetOrAdd(used.Id, _ => new Turnstile()).EnterAsync(cancellationToken);
        try
        {
            string? rejecter = null;
            while (!await EditAsync(used, TryClaimAsync))
            {
                await Task.Delay(PollInterval, time, cancellationToken);
            }

            return new Trial(this, used, turn) { UnexplainedRejection = rejecter };

            Task<bool> TryClaimAsync(FleetDbContext db, Credential? row)
            {
                rejecter = row is { FailedLogons: > 0, RejectedBy: [var last, ..] } ? last : null;
                return ClaimAsync(db, used, row);
            }
        }
        catch
        {
            turn.Dispose();
            throw;
        }
    }

    private async Task<bool> ClaimAsync(FleetDbContext db, Credential used, Credential? row)
    {
        if (row?.Revision != used.Revision)
        {
            throw new HostException(HostErrorKind.CredentialSuspended, $"Not tried: the credential {used.Name} was edited just now.", "Try again.");
        }

        if (row.SuspendedAt is not null)
        {
            throw Suspended(row);
        }

        var (holder, now) = (row.TrialNodeId, time.GetUtcNow());
        if (holder is not null && holder != self.Id && now - row.TrialStartedAt < LongestTrial && await db.Nodes.AnyAsync(node => node.Id == holder))
        {
            return false;
        }

        (row.TrialNodeId, row.TrialStartedAt) = (self.Id, now);
        return true;
    }

    private async Task<bool> AcceptAsync(FleetDbContext db, Credential row, HostTarget target)
    {
        (row.FailedLogons, row.LastSuccessAt) = (0, time.GetUtcNow());
        row.RejectedBy.Remove(target.Name);
        row.AcceptedBy = await db.Hosts.AnyAsync(host => host.Name == target.Name) ? target.Name : row.AcceptedBy;
        return true;
    }

    private bool Reject(FleetDbContext db, Credential row, HostTarget target, HostException failure)
    {
        row.LastFailure = $"{target.Name}: {failure.Message}".ToStorable();
        row.RejectedBy = [.. row.RejectedBy.Prepend(target.Name).Distinct().Take(SuspectsKept)];
        row.AcceptedBy = row.AcceptedBy == target.Name ? null : row.AcceptedBy;
        if (++row.FailedLogons < ILogonLedger.FailureLimit)
        {
            return false;
        }

        row.SuspendedAt = time.GetUtcNow();
        new ActivityLog(db, time).Record(Actor.Service, "credential.suspended", row.Name, row.LastFailure);
        logger.LogWarning("The credential {Credential} was rejected twice in a row and is suspended", row.Name);
        return true;
    }

    private Task<bool> ReleaseAsync(Credential used) => EditAsync(used, (_, row) =>
    {
        if (row?.TrialNodeId == self.Id)
        {
            (row.TrialNodeId, row.TrialStartedAt) = (null, null);
        }

        return Task.FromResult(true);
    });

    private async Task<bool> EditAsync(Credential used, Func<FleetDbContext, Credential?, Task<bool>> edit)
    {
        await using var db = await databases.CreateDbContextAsync();
        return await db.WriteAsync(
            async () =>
            {
                await db.LockAsync(LockOf(used.Name), CancellationToken.None);
                return await edit(db, await db.Credentials.SingleOrDefaultAsync(row => row.Id == used.Id));
            },
            CancellationToken.None);
    }

    private sealed class Ledger(FailedLogonStore store, Credential used) : ILogonLedger
    {
        public Task<ILogonTrial> BeginTrialAsync(CancellationToken cancellationToken) => store.BeginTrialAsync(used, cancellationToken);
    }

    /// <summary>An outcome for a credential that has been edited since says nothing about the new one, and is dropped.</summary>
    private sealed class Trial(FailedLogonStore store, Credential used, IDisposable turn) : ILogonTrial
    {
        public string? UnexplainedRejection { get; init; }

        public Task AcceptedAsync(HostTarget target) =>
            store.EditAsync(used, async (db, row) => row?.Revision == used.Revision && await store.AcceptAsync(db, row, target));

        public Task<bool> RejectedAsync(HostTarget target, HostException failure) =>
            store.EditAsync(used, (db, row) => Task.FromResult(row?.Revision != used.Revision || store.Reject(db, row, target, failure)));

        public async ValueTask DisposeAsync()
        {
            using (turn)
            {
                await store.ReleaseAsync(used);
            }
        }
    }
}
