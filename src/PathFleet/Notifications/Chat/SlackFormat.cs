namespace PathFleet.Notifications.Chat;

/// <summary>Block Kit. Slack has no escape for its formatting marks, so quoted text goes in <c>plain_text</c>, where they mean nothing.</summary>
internal static class SlackFormat
{
    private const int LongestSection = 3000;

    public static object Write(ReadableMessage message)
    {
        var sentence = Escape(message.Sentence);
        var heading = message.Url is null ? message.Heading : $"<{EscapeControls(message.Url)}|{message.Heading}>";
        List<object> blocks = [Section(new { type = "mrkdwn", text = $"*{heading}*", verbatim = true }), PlainSection(sentence)];
        blocks.AddRange(Pack(message.Details.Select(line => $"• {Escape(line)}")).Select(PlainSection));

        // Beside blocks, the top-level text is what notifications show.
        var text = message.Url is null ? sentence : $"{sentence} <{EscapeControls(message.Url)}>";
        return new { text, mrkdwn = false, unfurl_links = false, unfurl_media = false, blocks };
    }

    private static object Section(object text) => new { type = "section", text };

    private static object PlainSection(string text) => Section(new { type = "plain_text", text, emoji = false });

    private static List<string> Pack(IEnumerable<string> lines)
    {
        var sections = new List<string>();
        foreach (var line in lines)
        {
            if (sections.Count > 0 && sections[^1].Length + line.Length < LongestSection)
            {
                sections[^1] += $"\n{line}";
            }
            else
            {
                sections.Add(line);
            }
        }

        return sections;
    }

    private static string Escape(string text) => EscapeControls(text).Replace('@', '＠');

    private static string EscapeControls(string text) => text
        .Replace("&", "&amp;", StringComparison.Ordinal)
        .Replace("<", "&lt;", StringComparison.Ordinal)
        .Replace(">", "&gt;", StringComparison.Ordinal);
}
