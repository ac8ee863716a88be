using System.Text.Json.Nodes;

namespace PathFleet.Tests.Changes.Support;

internal static class JsonRows
{
    /// <summary>Each item of a list as its fields, separated by bars.</summary>
    public static string[] Rows(this JsonNode? list, params string[] fields) =>
        [.. list!.AsArray().Select(item => string.Join('|', fields.Select(field => item![field]?.ToString())))];
}
