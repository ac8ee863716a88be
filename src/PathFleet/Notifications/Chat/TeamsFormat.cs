namespace PathFleet.Notifications.Chat;

/// <summary>An Adaptive Card. Quoted text goes in a <c>TextRun</c>, which unlike a <c>TextBlock</c> is not read as Markdown.</summary>
internal static class TeamsFormat
{
    public static object Write(ReadableMessage message)
    {
        object[] body =
        [
            new { type = "TextBlock", text = message.Heading, weight = "Bolder", wrap = true },
            Paragraph(message.Sentence),
            .. message.Details.Select(line => Paragraph($"• {line}")),
        ];
        object[] actions = message.Url is null ? [] : [new { type = "Action.OpenUrl", title = "Open in PathFleet", url = message.Url }];
        var card = new Dictionary<string, object>
        {
            ["$schema"] = "http://adaptivecards.io/schemas/adaptive-card.json",
            ["type"] = "AdaptiveCard",
            ["version"] = "1.2",
            ["body"] = body,
            ["actions"] = actions,
        };
        var attachment = new { contentType = "application/vnd.microsoft.card.adaptive", contentUrl = (string?)null, content = card };
        return new { type = "message", attachments = new[] { attachment } };
    }

    private static object Paragraph(string text) =>
        new { type = "RichTextBlock", spacing = "Small", inlines = new[] { new { type = "TextRun", text = Escape(text) } } };

    // Even in a TextRun, {{DATE(…)}} and {{TIME(…)}} are replaced.
    private static string Escape(string text) => Message.Plain(text)
        .Replace("{DATE(", "{ DATE(", StringComparison.Ordinal)
        .Replace("{TIME(", "{ TIME(", StringComparison.Ordinal);
}
