using System.Text.Json.Nodes;
using Check = Xunit.Assert;

namespace PathFleet.Tests.Compatibility;

/// <summary>Compares replies as a script would: fields may be added, but none may go or change.</summary>
internal static class JsonSubset
{
    /// <summary>PostgreSQL keeps fewer digits of a time than SQLite does.</summary>
    private static readonly TimeSpan Precision = TimeSpan.FromMilliseconds(1);

    public static void Assert(JsonNode? expected, JsonNode? actual, string path)
    {
        switch (expected, actual)
        {
            case (JsonObject fields, JsonObject present):
                foreach (var (name, value) in fields)
                {
                    Check.True(present.ContainsKey(name), $"{path}.{name} has gone.");

                    // Sentences for people may be reworded.
                    if (name is not ("message" or "remedy"))
                    {
                        Assert(value, present[name], $"{path}.{name}");
                    }
                }

                break;
            case (JsonArray items, JsonArray present):
                Check.Equal((path, items.Count), (path, present.Count));
                foreach (var (index, item) in items.Index())
                {
                    Assert(item, present[index], $"{path}[{index}]");
                }

                break;
            // Reading the hosts after a restore is one more logon.
            case (JsonValue was, JsonValue now) when path.EndsWith(".lastSuccessAt", StringComparison.Ordinal):
                Check.True((DateTimeOffset)now > (DateTimeOffset)was - Precision, $"{path} was {was} and is {now}.");
                break;
            case (JsonValue was, JsonValue now) when was.TryGetValue(out DateTimeOffset earlier) && now.TryGetValue(out DateTimeOffset later):
                Check.True((earlier - later).Duration() < Precision, $"{path} was {was} and is {now}.");
                break;
            default:
                Check.True(JsonNode.DeepEquals(expected, actual), $"{path} was {expected} and is {actual}.");
                break;
        }
    }
}
