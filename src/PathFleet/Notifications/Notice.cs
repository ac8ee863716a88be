using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications;

/// <summary>Something to tell people. Give its text as it is: each format escapes and shortens it.</summary>
/// <param name="Payload">An object, which becomes the message's <c>data</c> in the API's JSON.</param>
/// <param name="Text">One sentence for a person.</param>
/// <param name="Page">The dashboard page about it, such as <c>/changes/7</c>.</param>
internal sealed record Notice(WebhookEvent Kind, object Payload, string Text, string Page)
{
    /// <summary>A few lines to show under the sentence, the most important first.</summary>
    public IReadOnlyList<string> Details { get; init; } = [];

    /// <summary>An HTML document, which only mail carries.</summary>
    public (string Name, string Html)? Document { get; init; }

    /// <summary>The users whose change it is about: its author, and whoever made the token that they used.</summary>
    public IReadOnlyList<long> AuthorIds { get; init; } = [];
}
