using System.Text.RegularExpressions;
using MimeKit;
using PathFleet.Access.Accounts;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Access;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications.Mail;

/// <param name="Address">Null when the user gets no mail.</param>
internal sealed record MailChoice(string User, string? Address, IReadOnlyList<WebhookEvent> Events)
{
    public static MailChoice Of(User user) => new(user.Name, user.MailAddress, MailAudience.ChoicesOf(user));
}

/// <summary>Fields that are left out stay as they are.</summary>
/// <param name="Address">An empty one stops the user's mail.</param>
internal sealed record MailChoiceUpdate(string? Address = null, IReadOnlyList<WebhookEvent>? Events = null);

/// <summary>Each user's address, and what they want to hear of.</summary>
internal sealed partial class MailChoices(FleetDbContext db, Users users, ActivityLog activity)
{
    private const int LongestAddress = 254;

    public Task<ListReply<MailChoice>> ListAsync(Paging paging, CancellationToken cancellationToken) =>
        paging.ReadAsync(db.Users.Where(user => !user.Disabled).OrderBy(user => user.Name).Select(user => MailChoice.Of(user)), cancellationToken);

    public async Task<MailChoice> UpdateAsync(Actor actor, string name, MailChoiceUpdate update, CancellationToken cancellationToken)
    {
        var user = await users.GetAsync(name, cancellationToken);
        var address = update.Address is null ? user.MailAddress : CheckAddress(update.Address.Trim());
        user.MailEvents = update.Events is null ? user.MailEvents : Events.ToNames(update.Events);
        user.MailAddress = address;

        var choice = MailChoice.Of(user);
        var isMailed = address is not null && choice.Events.Count > 0;
        activity.Record(actor, "user.mail-changed", user.Name, isMailed ? $"{address}, for {Events.Describe(choice.Events)}" : "no mail");
        await db.SaveChangesAsync(cancellationToken);
        return choice;
    }

    private static string? CheckAddress(string text)
    {
        if (text.Length == 0)
        {
            return null;
        }

        // The library alone would also take a display name, a comment or a route.
        return text.Length <= LongestAddress && BareAddress().IsMatch(text) && MailboxAddress.TryParse(text, out _)
            ? text
            : throw Refusal.BadInput($"Give one mail address, such as name@corp.example, of at most {LongestAddress} characters.");
    }

    [GeneratedRegex(@"^[\p{L}\p{N}!#$%&'*+/=?^_`{|}~.-]+@[\p{L}\p{N}-]+(\.[\p{L}\p{N}-]+)*\z")]
    private static partial Regex BareAddress();
}
