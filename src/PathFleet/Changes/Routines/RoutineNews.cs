using PathFleet.Access.Activity;
using PathFleet.Changes.Model;
using PathFleet.Notifications;
using PathFleet.Notifications.Webhooks;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Changes.Routines;

/// <summary>A routine that has stopped looks like one with nothing to do, so people are told.</summary>
internal sealed class RoutineNews(ActivityLog activity, WebhookOutbox outbox)
{
    /// <summary>Call inside a transaction.</summary>
    /// <param name="deed">For the activity log.</param>
    /// <param name="hosts">Those that it has given up; none when it has stopped for all.</param>
    public Task AnnounceStopAsync(LiveRoutine routine, string deed, string reason, IReadOnlyList<string> hosts, CancellationToken cancellationToken)
    {
        activity.Record(routine.Actor, $"routine.{deed}", routine.Name, reason);
        var what = hosts.Count == 0 ? "now only drafts" : $"has given up {Counts.Of(hosts.Count, "host")}";
        var page = $"/routines/{Uri.EscapeDataString(routine.Name)}";
        var notice = new Notice(WebhookEvent.RoutineStopped, new { routine.Name, reason, hosts }, $"The routine {routine.Name} {what}.", page)
        {
            Details = [reason],
            AuthorIds = routine.Row.AuthorIds,
        };
        return outbox.EnqueueAsync(notice, cancellationToken);
    }
}
