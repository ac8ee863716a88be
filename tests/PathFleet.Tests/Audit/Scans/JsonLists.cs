using System.Text.Json.Nodes;

namespace PathFleet.Tests.Audit.Scans;

internal static class JsonLists
{
    public static string[] Texts(this JsonNode? array) => [.. array!.AsArray().Select(item => $"{item}")];

    public static string[] Each(this JsonNode? array, string field) => array!.AsArray().Each(field);

    public static string[] Each(this JsonArray array, string field) => [.. array.Select(item => $"{item![field]}")];

    public static string[] Each(this JsonNode[] items, string field) => [.. items.Select(item => $"{item[field]}")];
}
