using System.Text.Json;
using System.Text.Json.Nodes;
using PathFleet.Platform.Api;
using PathFleet.Platform.Web;
using PathFleet.Storage;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications;

/// <summary>A notice as it is stored, and as a JSON webhook gets it. Every other format is made from this when it is sent.</summary>
internal sealed record Message(Guid Id, WebhookEvent Type, DateTimeOffset Timestamp, string Text, string? Url, JsonObject Data)
{
    public const string DetailsField = "details";

    public static Message Of(Notice notice, WebSettings web, DateTimeOffset now)
    {
        var data = JsonSerializer.SerializeToNode(notice.Payload, ApiJson.Options)!.AsObject();
        if (notice.Details.Count > 0)
        {
            data[DetailsField] = new JsonArray([.. notice.Details.Select(line => line.ToStorable())]);
        }

        return new Message(Guid.NewGuid(), notice.Kind, now, Plain(notice.Text), web.LinkTo(notice.Page), data);
    }

    public static Message Parse(string json) => JsonSerializer.Deserialize<Message>(json, ApiJson.Options)!;

    /// <summary>The sentence quotes hosts and users, and a chat service would read these marks as mentions and links.</summary>
    public static string Plain(string text) => string.Concat(text.Replace("](", "] (", StringComparison.Ordinal).Select(c => c switch
    {
        '<' => '‹',
        '>' => '›',
        '@' => '＠',
        _ => char.IsControl(c) ? ' ' : c,
    }));

    public string ToJson() => JsonSerializer.Serialize(this, ApiJson.Options);
}
