using System.Text;
using System.Text.Json.Nodes;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Notifications;
using PathFleet.Notifications.Webhooks;
using PathFleet.Platform.Web;
using PathFleet.Storage.Webhooks;
using PathFleet.Tests.Notifications.Webhooks;

namespace PathFleet.Tests.Notifications.Chat;

[Trait("Runs", "once")]
public sealed class ChatFormatTests
{
    private const string Link = "https://fleet.lab.test/changes/7";
    private const string Marks = @"@all <!here> <@U1> *b* _i_ ~town [a](b) <b|c> www.lab.test :smile: #tag `code` &lt; C:\Tools\";

    [Fact]
    public void Slack_gets_a_link_and_quoted_text_only_as_escaped_plain_text()
    {
        var body = Write(WebhookFormat.Slack, $"{Marks}\n> quote", "A & B", "second");

        const string Escaped = @"＠all &lt;!here&gt; &lt;＠U1&gt; *b* _i_ ~town [a](b) &lt;b|c&gt; www.lab.test :smile: #tag `code` "
            + @"&amp;lt; C:\Tools\ &gt; quote";
        var blocks = body["blocks"]!.AsArray().Select(block => block!["text"]!).ToList();
        Assert.Equal(["mrkdwn", "plain_text", "plain_text"], blocks.Select(text => $"{text["type"]}"));
        Assert.Equal([$"*<{Link}|Change halted>*", Escaped, "• A &amp; B\n• second"], blocks.Select(text => $"{text["text"]}"));
        Assert.Equal(($"{Escaped} <{Link}>", false), ($"{body["text"]}", (bool)body["mrkdwn"]!));
    }

    [Fact]
    public void Teams_gets_an_Adaptive_Card_with_quoted_text_only_in_text_runs()
    {
        var body = Write(WebhookFormat.Teams, @"**C:\Tools\_x_** <at>all</at>", "{{DATE(2026-01-01T00:00:00Z)}}");

        var attachment = Assert.Single(body["attachments"]!.AsArray())!;
        var card = attachment["content"]!;
        Assert.Equal(
            ["message", "application/vnd.microsoft.card.adaptive", "AdaptiveCard", "Change halted", Link],
            new[] { body["type"], attachment["contentType"], card["type"], card["body"]![0]!["text"], card["actions"]![0]!["url"] }
                .Select(value => $"{value}"));
        var runs = card["body"]!.AsArray().Skip(1).Select(block => block!["inlines"]![0]!);
        Assert.Equal(
            [("TextRun", @"**C:\Tools\_x_** ‹at›all‹/at›"), ("TextRun", "• {{ DATE(2026-01-01T00:00:00Z)}}")],
            runs.Select(run => ($"{run["type"]}", $"{run["text"]}")));
    }

    [Fact]
    public async Task Mattermosts_own_parser_finds_our_link_and_only_code_in_quoted_text()
    {
        var body = Write(WebhookFormat.Mattermost, $"``` {Marks}\n\n# heading", Marks, "", "\u2028- item `");

        Assert.Equal(["text"], body.AsObject().Select(field => field.Key));
        var parsed = await NodeScript.RunAsync("mattermost-markdown.js", $"{body["text"]}", TestContext.Current.CancellationToken);
        var nodes = JsonNode.Parse(parsed)!.AsArray().ToLookup(node => $"{node!["type"]}", node => $"{node!["content"]}");
        Assert.Equal(["document", "paragraph", "strong", "link", "text", "softbreak", "code", "list", "item"], nodes.Select(type => type.Key));
        Assert.Equal((Link, "Change halted"), (nodes["link"].Single(), nodes["text"].Single()));
        Assert.Equal(3, nodes["code"].Count());
        Assert.EndsWith(@"#tag ˋcodeˋ &lt; C:\Tools\", nodes["code"].ElementAt(1));
    }

    [Theory]
    [InlineData("&")]
    [InlineData("語")]
    [InlineData("😀")]
    public void However_long_the_text_each_service_gets_no_more_than_it_takes(string character)
    {
        var line = string.Concat(Enumerable.Repeat(character, 5000));
        var delivery = Store(line, [.. Enumerable.Repeat(line, 60)]);

        var slack = JsonNode.Parse(WebhookBody.Of(delivery, WebhookFormat.Slack))!;
        Assert.All(slack["blocks"]!.AsArray(), block => Assert.InRange($"{block!["text"]!["text"]}".Length, 1, 3000));
        Assert.InRange(Encoding.UTF8.GetByteCount(WebhookBody.Of(delivery, WebhookFormat.Teams)), 1, 28_000);
        var mattermost = $"{JsonNode.Parse(WebhookBody.Of(delivery, WebhookFormat.Mattermost))!["text"]}";
        Assert.InRange(mattermost.Length, 1, 4000);
        Assert.EndsWith($"{character}…`\n- `and 50 more`", mattermost);
    }

    [Fact]
    public void The_JSON_keeps_its_released_fields_and_has_the_details_in_its_data()
    {
        var bare = Write(WebhookFormat.Json, "Halted.");
        var detailed = Write(WebhookFormat.Json, "Halted.", "<as> @it is");

        Assert.Equal(["id", "type", "timestamp", "text", "url", "data"], detailed.AsObject().Select(field => field.Key));
        Assert.Equal("""{"id":7}""", bare["data"]!.ToJsonString());
        Assert.Equal("<as> @it is", $"{detailed["data"]!["details"]![0]}");
    }

    [Fact]
    public async Task Correcting_a_webhooks_format_mends_a_message_that_was_refused()
    {
        await using var receiver = new Receiver { Status = 400 };
        await using var service = await TestService.StartAsync();
        var api = await service.ClientAsync();
        var secret = $"{(await api.PostAsync("webhooks", new { name = "ops", url = receiver.Url }))["secret"]}";
        Assert.Equal("json", $"{(await api.GetAsync("webhooks/ops"))["format"]}");
        var test = await api.PostAsync("webhooks/ops/test");
        await Wait.UntilAsync(() => api.GetAsync("webhooks/ops"), webhook => (int)webhook["pending"]! == 0);

        (await api.SendAsync(HttpMethod.Patch, "webhooks/ops", new { format = "mattermost" })).Success();
        await api.PostAsync($"webhooks/ops/deliveries/{test["id"]}/retry");
        var again = await receiver.WaitForAsync(2);

        Assert.Equal("**Test**\n`A test from PathFleet, sent by admin1.`", $"{again.Json["text"]}");
        Assert.True(again.IsSignedWith(secret));
        await api.PostAsync("webhooks", new { name = "cards", url = receiver.Url, format = "teams" });
        await api.PostAsync("webhooks/cards/test");
        Assert.Equal("message", $"{(await receiver.WaitForAsync(3)).Json["type"]}");
    }

    private static JsonNode Write(WebhookFormat format, string text, params string[] details) =>
        JsonNode.Parse(WebhookBody.Of(Store(text, details), format))!;

    private static WebhookDelivery Store(string text, string[] details)
    {
        var notice = Notices.Of(WebhookEvent.ChangeHalted, text) with { Details = details };
        var message = Message.Of(notice, new WebSettings { PublicUrl = "https://fleet.lab.test" }, DateTimeOffset.UnixEpoch);
        return new WebhookDelivery { MessageId = message.Id, Event = notice.Kind, Body = message.ToJson(), Sentence = text, CreatedAt = default };
    }
}
