using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications;

/// <summary>A message as a person sees it in chat or mail: single lines, few and short enough for any service, and not yet escaped.</summary>
/// <param name="Heading">Our own words. The sentence and the details quote hosts and users.</param>
internal sealed record ReadableMessage(string Heading, string Sentence, IReadOnlyList<string> Details, string? Url)
{
    // At six bytes of JSON for each character, these stay within the 28 KB that Teams takes.
    private const int LongestSentence = 500;
    private const int LongestDetail = 250;
    private const int MostDetails = 10;

    public static ReadableMessage Of(Delivery delivery)
    {
        var message = Message.Parse(delivery.Body);
        var lines = message.Data[Message.DetailsField]?.AsArray().Select(line => OneLine($"{line}", LongestDetail)) ?? [];
        List<string> details = [.. lines.Where(line => line.Length > 0)];
        if (details.Count > MostDetails)
        {
            details = [.. details.Take(MostDetails), $"and {details.Count - MostDetails} more"];
        }

        return new ReadableMessage(HeadingOf(message.Type), OneLine(delivery.Sentence ?? message.Text, LongestSentence), details, message.Url);
    }

    public static string HeadingOf(WebhookEvent kind) => kind switch
    {
        WebhookEvent.ChangeAwaitingApproval => "Change awaiting approval",
        WebhookEvent.ChangeFinished => "Change finished",
        WebhookEvent.ChangeHalted => "Change halted",
        WebhookEvent.RoutineStopped => "Routine stopped",
        WebhookEvent.ChangeWaiting => "Rollout waiting at a gate",
        WebhookEvent.DriftAlarm => "Drift alarm",
        WebhookEvent.NewErrors => "New errors",
        WebhookEvent.ScanFailures => "Scan with many failures",
        WebhookEvent.WeeklyProgress => "Weekly progress",
        _ => "Test",
    };

    public static string OneLine(string text, int longest)
    {
        var line = string.Concat(text.Select(c => MovesText(c) ? ' ' : c)).Trim();
        if (line.Length <= longest)
        {
            return line;
        }

        var kept = char.IsHighSurrogate(line[longest - 2]) ? longest - 2 : longest - 1;
        return line[..kept] + "…";
    }

    // Line breaks, and the marks that reverse the direction of what follows.
    private static bool MovesText(char c) => char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
