using System.Text.Json;

namespace PathFleet.Core.Exports;

/// <summary>What <c>ConvertTo-Json</c> makes of a value, of its entries, of a key or of a list of variables.</summary>
internal static class JsonSave
{
    /// <summary>Null when the text is not JSON.</summary>
    public static List<List<SavedField>>? Read(string[] lines, string valueName)
    {
        var text = string.Join('\n', lines).Trim();
        if (text is not ['"' or '{' or '[', ..])
        {
            return null;
        }

        try
        {
            using var document = JsonDocument.Parse(text);
            var root = document.RootElement;

            // "C:\tools;C:\new" from echo is valid JSON too, with a tab and a line break in it.
            return root.ValueKind == JsonValueKind.String && root.GetString()!.Any(char.IsControl) ? null : Records(root, valueName);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return text[0] == '{' ? throw new FormatException($"The text begins as JSON does, but is cut short or damaged. {SavedValue.Expected}") : null;
        }
    }

    private static List<List<SavedField>> Records(JsonElement root, string valueName)
    {
        if (TextOf(root) is { } text)
        {
            return [[new SavedField(valueName, text)]];
        }

        List<JsonElement> items = root.ValueKind == JsonValueKind.Array ? [.. root.EnumerateArray()] : [root];
        return [.. items.Where(item => item.ValueKind == JsonValueKind.Object).Select(item => Fields(item).ToList())];
    }

    private static IEnumerable<SavedField> Fields(JsonElement record)
    {
        foreach (var property in record.EnumerateObject())
        {
            if (TextOf(property.Value) is { } text)
            {
                yield return new SavedField(property.Name, text);
            }
        }
    }

    private static string? TextOf(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.String => element.GetString(),
        JsonValueKind.Array when element.EnumerateArray().All(IsOneEntry) => string.Join(';', element.EnumerateArray().Select(item => item.GetString())),
        _ => null,
    };

    // An array of whole values is several hosts' PATHs, not one.
    private static bool IsOneEntry(JsonElement item) => item.ValueKind == JsonValueKind.String && !item.GetString()!.Contains(';');
}
