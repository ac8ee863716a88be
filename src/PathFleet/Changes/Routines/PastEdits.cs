using Microsoft.EntityFrameworkCore;
using PathFleet.Changes.Model;
using PathFleet.Core.Consequences;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Routines;

/// <param name="WasTakenBack">A person rejected the change, or rolled it back or undid it on this host.</param>
internal sealed record PastEdit(long ChangeId, bool WasApplied, bool WasTakenBack, IReadOnlyList<EntryEdit> Edits);

/// <summary>What a routine has lately done to hosts, and what people made of it.</summary>
internal sealed class PastEdits(FleetDbContext db, TimeProvider time)
{
    private const int MostReturns = 3;

    // Installers leave a blank entry now and then for years, which is no fight.
    private static readonly TimeSpan Memory = TimeSpan.FromDays(90);

    public static EntryEdit? KeepsComingBack(IEnumerable<PastEdit> history, IReadOnlyList<EntryEdit> edits) => edits.FirstOrDefault(edit =>
        history.Count(past => past is { WasApplied: true, WasTakenBack: false } && Includes(past, edit)) >= MostReturns);

    /// <summary>The latest change that proposed one of these edits decides, so that a later approval outweighs an earlier refusal.</summary>
    public static long? TakenBack(IEnumerable<PastEdit> history, IReadOnlyList<EntryEdit> edits) => edits
        .Select(edit => history.Where(past => Includes(past, edit)).MaxBy(past => past.ChangeId))
        .FirstOrDefault(past => past is { WasTakenBack: true })?.ChangeId;

    /// <summary>By host.</summary>
    public async Task<ILookup<long, PastEdit>> OfAsync(string routine, long[] hostIds, CancellationToken cancellationToken)
    {
        var since = time.GetUtcNow() - Memory;
        var rows = await db.ChangeHosts
            .Where(row => EF.Parameter(hostIds).Contains(row.HostId) && row.Change!.Routine == routine && row.Group != null)
            .Select(row => new
            {
                row.HostId,
                row.ChangeId,
                row.EditHash,
                WasApplied = row.State == ChangeHostState.Applied && row.Change!.CreatedAt >= since,
                WasTakenBack = row.RollbackAsked || row.State == ChangeHostState.RolledBack || row.Change!.State == ChangeState.Rejected
                    || db.ChangeHosts.Any(undo => undo.HostId == row.HostId
                        && undo.Change!.ParentId == row.ChangeId
                        && undo.UndoneEditHash != null
                        && undo.Written),
            })
            .Where(row => row.WasApplied || row.WasTakenBack)
            .ToListAsync(cancellationToken);
        var edits = await db.EditsAsync(rows.Select(row => row.EditHash), cancellationToken);
        return rows.ToLookup(row => row.HostId, row => new PastEdit(row.ChangeId, row.WasApplied, row.WasTakenBack, edits[row.EditHash!].Edits()));
    }

    private static bool Includes(PastEdit past, EntryEdit edit) =>
        past.Edits.Any(earlier => earlier.Action == edit.Action && earlier.Entry.Equals(edit.Entry, StringComparison.OrdinalIgnoreCase));
}
