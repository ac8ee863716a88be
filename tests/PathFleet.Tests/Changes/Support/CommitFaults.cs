using System.Collections.Concurrent;
using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;
using PathFleet.Storage.Changes;

namespace PathFleet.Tests.Changes.Support;

internal enum CommitFate
{
    Fine,
    Refused,

    /// <summary>It is committed, and the caller gets an error all the same.</summary>
    Unconfirmed,
}

/// <summary>Decides the fate of the next transactions in which the change worker handles hosts.</summary>
internal sealed class CommitFaults : DbTransactionInterceptor
{
    private readonly ConcurrentDictionary<Guid, bool> _unconfirmed = new();

    public ConcurrentQueue<CommitFate> Next { get; } = new();

    /// <summary>Refuses every transaction, as if the process had been killed.</summary>
    public bool IsDead { get; set; }

    public override ValueTask<InterceptionResult> TransactionCommittingAsync(
        DbTransaction transaction, TransactionEventData eventData, InterceptionResult result, CancellationToken cancellationToken = default)
    {
        var fate = eventData.Context!.ChangeTracker.Entries<ChangeHost>().Any() && Next.TryDequeue(out var next) ? next : CommitFate.Fine;
        if (fate == CommitFate.Unconfirmed)
        {
            _unconfirmed[eventData.TransactionId] = true;
        }

        return IsDead || fate == CommitFate.Refused ? throw new InjectedDbException() : ValueTask.FromResult(result);
    }

    public override Task TransactionCommittedAsync(DbTransaction transaction, TransactionEndEventData eventData, CancellationToken cancellationToken = default) =>
        _unconfirmed.TryRemove(eventData.TransactionId, out _) ? throw new InjectedDbException() : Task.CompletedTask;

    private sealed class InjectedDbException() : DbException("The test failed this commit.");
}
