using PathFleet.Storage.Access;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications.Mail;

/// <summary>Who is mailed about what.</summary>
internal static class MailAudience
{
    // The others can come with every scan or change, so they are for those who ask.
    private static readonly WebhookEvent[] Defaults =
    [
        WebhookEvent.ChangeAwaitingApproval,
        WebhookEvent.ChangeHalted,
        WebhookEvent.ChangeWaiting,
        WebhookEvent.RoutineStopped,
        WebhookEvent.DriftAlarm,
        WebhookEvent.WeeklyProgress,
    ];

    public static IReadOnlyList<WebhookEvent> ChoicesOf(User user) => user.MailEvents is null ? Defaults : Events.Parse(user.MailEvents);

    public static bool Includes(User user, Notice notice)
    {
        if (!ChoicesOf(user).Contains(notice.Kind))
        {
            return false;
        }

        var isAuthor = notice.AuthorIds.Contains(user.Id);
        return notice.Kind switch
        {
            WebhookEvent.ChangeAwaitingApproval => user.Role >= Role.Approver && !isAuthor,
            WebhookEvent.ChangeHalted or WebhookEvent.ChangeWaiting or WebhookEvent.ChangeFinished or WebhookEvent.RoutineStopped => isAuthor,
            _ => true,
        };
    }
}
