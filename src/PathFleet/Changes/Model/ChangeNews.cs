using Microsoft.EntityFrameworkCore;
using PathFleet.Notifications;
using PathFleet.Notifications.Webhooks;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Changes;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Changes.Model;

/// <summary>Puts the moves of a change that people wait for into the outbox, in the transaction that makes them.</summary>
internal sealed class ChangeNews(FleetDbContext db, WebhookOutbox outbox)
{
    private const int MostSummaryLines = 50;

    public async Task AnnounceAsync(Change change, ChangeState earlier, CancellationToken cancellationToken)
    {
        if (EventOf(change, earlier) is { } kind)
        {
            await AnnounceAsync(change, kind, cancellationToken);
        }
    }

    public async Task AnnounceAsync(Change change, WebhookEvent kind, CancellationToken cancellationToken)
    {
        var rows = db.HostsOf(change.Id);
        var counts = await rows.CountByStateAsync(cancellationToken);
        var written = await rows.CountAsync(row => row.Written, cancellationToken);
        var payload = new { change.Id, change.Title, change.State, change.Author, change.Digest, change.Note, counts, written };
        var text = $"Change {change.Id}, {change.Title}, {Describe(change, counts[ChangeHostState.RolledBack.ToKebab()], written)}.";
        var summary = change.SummaryLines.Take(MostSummaryLines).ToList();
        var notice = new Notice(kind, payload, text, $"/changes/{change.Id}")
        {
            AuthorIds = [.. change.Authors()],
            Details = change.Note is null ? summary : [.. summary, change.Note],
        };
        await outbox.EnqueueAsync(notice, cancellationToken);
    }

    private static WebhookEvent? EventOf(Change change, ChangeState earlier) => change switch
    {
        { State: ChangeState.Planned, HostsToWrite: > 0, IsStandingApproved: false } => WebhookEvent.ChangeAwaitingApproval,
        { State: ChangeState.Halted } when earlier != ChangeState.Halted => WebhookEvent.ChangeHalted,
        { FinishedAt: not null, StartedAt: not null } => WebhookEvent.ChangeFinished,
        _ => null,
    };

    private static string Describe(Change change, int rolledBack, int written) => change.State switch
    {
        ChangeState.Planned when change.HostsWithMachineWarnings > 0 =>
            $"awaits approval. Check the machines: {change.HostsWithMachineWarnings:N0} of its hosts have another name or are listed twice",
        ChangeState.Planned => "awaits approval",
        ChangeState.Applying => $"waits before wave {change.Wave}",
        ChangeState.Halted when rolledBack > 0 || change.IsWithdrawn => $"has halted: {RollbackWording.StillHeld(written)}",
        ChangeState.Halted => "has halted",
        ChangeState.RolledBack when written > 0 => $"is {RollbackWording.Verdict(rolledBack, written)}: {RollbackWording.StillHeld(written)}",
        ChangeState.RolledBack => $"is {RollbackWording.Verdict(rolledBack, written)}",
        _ when rolledBack > 0 => $"is {change.State.ToKebab()}: {RollbackWording.StillHeld(written)}",
        _ => $"is {change.State.ToKebab()}",
    };
}
