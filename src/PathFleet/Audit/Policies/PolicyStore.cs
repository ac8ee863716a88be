using Microsoft.EntityFrameworkCore;
using PathFleet.Storage;

namespace PathFleet.Audit.Policies;

/// <summary>This node's copy of the policies and waivers, read again whenever any node has changed them.</summary>
internal sealed class PolicyStore(IDbContextFactory<FleetDbContext> contexts)
{
    private volatile PolicyBook? _book;

    /// <summary>Costs one small query, so call it for a batch of hosts and not for each.</summary>
    public async Task<PolicyBook> GetAsync(CancellationToken cancellationToken)
    {
        await using var db = await contexts.CreateDbContextAsync(cancellationToken);

        // The number is read first: should a change come between, the book is taken for older than it is, and is read again.
        var revision = await db.PolicyRevisions.MaxAsync(row => (long?)row.Number, cancellationToken) ?? 0;
        if (_book is { } book && book.Revision == revision)
        {
            return book;
        }

        var policies = await db.Policies.AsNoTracking().ToListAsync(cancellationToken);
        var waivers = await db.Waivers.AsNoTracking().Where(waiver => waiver.EndedAt == null).OrderBy(waiver => waiver.Id).ToListAsync(cancellationToken);
        return _book = new PolicyBook(revision, [.. policies.Select(NamedPolicy.From).OrderBy(policy => policy.Name, StringComparer.Ordinal)], waivers);
    }
}
