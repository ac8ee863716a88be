using Microsoft.EntityFrameworkCore;
using PathFleet.Changes.Model;
using PathFleet.Core.Consequences;
using PathFleet.Core.Observations;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Routines;

/// <summary>Says why a standing approval does not cover what a routine's dry run has planned for one host.</summary>
internal sealed class WaitingReasons(FleetDbContext db, MissingHistory missing, PastEdits past)
{
    /// <summary>Null when the edit is harmless.</summary>
    public async Task<string?> FindAsync(Change change, long hostId, HostObservation observation, EditDetails edit, CancellationToken cancellationToken)
    {
        return Harm.Of(observation, edit.Before, edit.After)
            ?? AddsDeadEntry(edit.Edits())
            ?? await TooRecentAsync(change, hostId, Harm.DeadEntries(observation, edit.Before, edit.After), cancellationToken)
            ?? await WaivedAsync(change, hostId, edit.Edits(), cancellationToken)
            ?? await TakenBackAsync(change, hostId, edit.Edits(), cancellationToken);
    }

    /// <summary>It loses no command, but whoever creates that folder then has one on the machine PATH.</summary>
    private static string? AddsDeadEntry(IReadOnlyList<EntryEdit> edits)
    {
        var dead = edits.FirstOrDefault(edit => edit is { Action: EditAction.Add, Reason: EditReason.Missing or EditReason.NotAFolder });
        return dead is null ? null : $"{dead.Entry} would be added, and the host has no such folder.";
    }

    private async Task<string?> TooRecentAsync(Change change, long hostId, IReadOnlyList<string> dead, CancellationToken cancellationToken)
    {
        var stored = await db.Routines.Where(routine => routine.Name == change.Routine).Select(routine => routine.Terms).SingleOrDefaultAsync(cancellationToken);
        if (stored is null)
        {
            return "Its routine was deleted.";
        }

        var hours = StoredJson.Read<RoutineTerms>(stored).MissingForHours;
        var entry = await missing.FirstUnprovenAsync(hostId, dead, TimeSpan.FromHours(hours), cancellationToken);
        return entry is null ? null : $"{entry} has not yet been missing in two scans {RoutineWording.Span(hours)} apart.";
    }

    /// <summary>A waiver says that somebody wants it so.</summary>
    private async Task<string?> WaivedAsync(Change change, long hostId, IReadOnlyList<EntryEdit> edits, CancellationToken cancellationToken)
    {
        var waived = await (
            from state in db.HostStates
            join finding in db.Findings on state.AuditId equals finding.AuditId
            where state.HostId == hostId && finding.WaiverId != null && finding.Fix != null
            select new { finding.Rule, finding.Fix, Entry = finding.EntryText })
            .ToListAsync(cancellationToken);
        var kinds = change.ReadFixes().Select(fix => fix.Kind).ToHashSet();
        var touched = waived.Find(finding => kinds.Contains(finding.Fix!) && (finding.Entry is null || edits.Any(edit => edit.Entry == finding.Entry)));
        return touched is null ? null : $"It would mend a waived {touched.Rule} finding.";
    }

    private async Task<string?> TakenBackAsync(Change change, long hostId, IReadOnlyList<EntryEdit> edits, CancellationToken cancellationToken)
    {
        var history = await past.OfAsync(change.Routine!, [hostId], cancellationToken);
        return PastEdits.TakenBack(history[hostId], edits) is { } id ? $"The same edit was rejected or taken back in change {id}." : null;
    }
}
