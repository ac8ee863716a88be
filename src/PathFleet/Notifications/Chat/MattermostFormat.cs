namespace PathFleet.Notifications.Chat;

/// <summary>
/// Markdown in <c>text</c>, and no <c>type</c>, which Mattermost takes for a post type. Quoted text goes in code spans: its server looks
/// for mentions after undoing backslashes, and its clients make links, emoji and channel names of any other text.
/// </summary>
internal static class MattermostFormat
{
    public static object Write(ReadableMessage message)
    {
        var heading = message.Url is null ? message.Heading : $"[{message.Heading}]({message.Url})";
        string[] lines = [$"**{heading}**", Code(message.Sentence), .. message.Details.Select(line => $"- {Code(line)}")];
        return new { text = string.Join('\n', lines) };
    }

    // The server rewrites <!channel> and <url|text> even in code, so the angle brackets go too.
    private static string Code(string text) => $"`{Message.Plain(text).Replace('`', 'ˋ')}`";
}
