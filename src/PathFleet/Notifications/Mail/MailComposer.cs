using System.Text;
using MimeKit;
using PathFleet.Platform.Web;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications.Mail;

/// <summary>Writes one mail of a user's deliveries. It is plain text, so nothing that it quotes can format it.</summary>
internal sealed class MailComposer(MailSettings settings, WebSettings web, TimeProvider time)
{
    private const int LongestSubject = 150;

    // For each kind, so that a thousand alarms cannot crowd out the change that has halted.
    private const int MostOfOneKind = 25;

    public MimeMessage Compose(string address, IReadOnlyList<MailDelivery> deliveries)
    {
        var from = MailboxAddress.Parse(settings.From!);
        var kinds = deliveries.GroupBy(delivery => delivery.Event).OrderBy(kind => kind.Key).ToList();
        var subject = deliveries is [var only] ? ReadableMessage.Of(only).Sentence : string.Join(", ", kinds.Select(Heading));
        var mail = new MimeMessage
        {
            From = { new MailboxAddress(string.IsNullOrEmpty(from.Name) ? "PathFleet" : from.Name, from.Address) },
            To = { new MailboxAddress(null, address) },

            // A mail reader would decode what follows "=?" in a header.
            Subject = $"[PathFleet] {ReadableMessage.OneLine(subject, LongestSubject).Replace("=?", "= ?", StringComparison.Ordinal)}",
            Date = time.GetUtcNow(),

            // Mail systems drop a repeated id, so a retry keeps it only while it holds the same deliveries.
            MessageId = $"{deliveries[^1].MessageId:N}.{deliveries.Count}@{from.GetAddress(idnEncode: true).Split('@')[^1]}",
            Body = WithDocuments(WriteBody(kinds), deliveries),
        };
        mail.Headers.Add("Auto-Submitted", "auto-generated");
        return mail;
    }

    private static MimeEntity WithDocuments(string text, IEnumerable<MailDelivery> deliveries)
    {
        var body = new BodyBuilder { TextBody = text };
        foreach (var delivery in deliveries.Where(delivery => delivery.Document is not null))
        {
            body.Attachments.Add(delivery.DocumentName!, Encoding.UTF8.GetBytes(delivery.Document!), new ContentType("text", "html") { Charset = "utf-8" });
        }

        return body.ToMessageBody();
    }

    private static string Heading(IGrouping<WebhookEvent, MailDelivery> kind) =>
        ReadableMessage.HeadingOf(kind.Key) + (kind.Count() > 1 ? $" ({kind.Count():N0})" : "");

    private static void Write(StringBuilder text, ReadableMessage message)
    {
        text.AppendLine(message.Sentence);
        foreach (var line in message.Details)
        {
            text.Append("  - ").AppendLine(line);
        }

        if (message.Url is not null)
        {
            text.AppendLine(message.Url);
        }

        text.AppendLine();
    }

    private string WriteBody(List<IGrouping<WebhookEvent, MailDelivery>> kinds)
    {
        var text = new StringBuilder();
        foreach (var kind in kinds)
        {
            var heading = Heading(kind);
            text.AppendLine(heading).Append('=', heading.Length).AppendLine().AppendLine();
            foreach (var delivery in kind.Take(MostOfOneKind))
            {
                Write(text, ReadableMessage.Of(delivery));
            }

            if (kind.Count() > MostOfOneKind)
            {
                var rest = $"And {kind.Count() - MostOfOneKind:N0} more, which the dashboard shows.";
                text.AppendLine(rest).AppendLine();
            }
        }

        text.AppendLine("-- ").AppendLine("Choose what PathFleet mails you on your account page.");
        return text.Append(web.LinkTo("/account")).ToString();
    }
}
