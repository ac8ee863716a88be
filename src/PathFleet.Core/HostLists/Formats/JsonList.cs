using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using PathFleet.Core.HostLists.Inventories;
using PathFleet.Core.HostLists.Tables;

namespace PathFleet.Core.HostLists.Formats;

/// <summary>Names or objects in an array, which may be wrapped in an object; one object; one to a line; or Ansible's JSON inventory.</summary>
internal sealed partial class JsonList(byte[] json, HostListBuilder builder)
{
    private static readonly string[] Wrappers = ["hosts", "computers", "servers", "devices", "machines", "items", "value", "data", "results"];

    private readonly RecordTable _records = new(builder.Options.Column);
    private (int Offset, int Line) _position = (0, 1);

    public static bool Recognises(string text) => Opening().IsMatch(text);

    public static void Read(string text, HostListBuilder builder)
    {
        builder.Note("Read as JSON.");
        try
        {
            new JsonList(Encoding.UTF8.GetBytes(text), builder).Read();
        }
        catch (JsonException exception)
        {
            // The exception's own message quotes the text.
            throw new HostListException($"The file starts as JSON, but is not valid JSON at line {exception.LineNumber + 1}, byte {exception.BytePositionInLine + 1}."
                + (Ascii.IsValid(text) ? "" : " If it is in a local code page, save it as UTF-8."));
        }
        catch (InvalidOperationException)
        {
            throw new HostListException("The JSON holds a string with a broken \\u escape.");
        }
    }

    private static string TextOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => ListText.Clean(value.GetString()!).Trim(),
        JsonValueKind.Number => value.GetRawText(),
        JsonValueKind.Array => string.Join(',', value.EnumerateArray().Select(TextOf)),
        _ => "",
    };

    private static bool IsList(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array || (value.ValueKind == JsonValueKind.Object && value.EnumerateObject().Any(inner => IsList(inner.Value)));

    private static JsonElement Member(JsonElement value, string name) =>
        value.ValueKind == JsonValueKind.Object && value.TryGetProperty(name, out var member) ? member : default;

    private static bool IsInventory(JsonElement value) =>
        Member(value, "_meta").ValueKind == JsonValueKind.Object
        || Member(Member(value, "all"), "children").ValueKind != JsonValueKind.Undefined
        || (value.ValueKind == JsonValueKind.Object
            && value.EnumerateObject().Any(group => Member(group.Value, "hosts").ValueKind == JsonValueKind.Object));

    [GeneratedRegex(@"\A(?>\s*(//[^\n]*\s*|/\*(?s:.*?)\*/\s*)*)(\{(?!\\rtf)|\[\s*([""'{\[\]/]|null\b|\d+\s*,))")]
    private static partial Regex Opening();

    private void Read()
    {
        var options = new JsonReaderOptions { AllowMultipleValues = true, AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
        var reader = new Utf8JsonReader(json, options);
        while (reader.Read())
        {
            var start = (int)reader.TokenStartIndex;
            reader.Skip();

            // Parsed in place, so that each element's offset in the file gives its line.
            using var document = JsonDocument.Parse(
                json.AsMemory(start..(int)reader.BytesConsumed), new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            ReadValue(document.RootElement);
        }

        _records.Load(builder);
    }

    private void ReadValue(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Array)
        {
            foreach (var item in value.EnumerateArray())
            {
                ReadItem(item);
            }
        }
        else if (IsInventory(value))
        {
            var values = 0;
            AnsibleTree.Read(ToNode(value, ref values), builder);
        }
        else if (Wrapped(value) is { } list)
        {
            ReadValue(list);
        }
        else
        {
            ReadItem(value);
        }
    }

    private JsonElement? Wrapped(JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.Object)
        {
            return null;
        }

        var lists = value.EnumerateObject().Where(member => IsList(member.Value) && Headings.RoleOf(member.Name) != ColumnRole.Tags).ToList();
        var known = lists.FindAll(member => Wrappers.Contains(member.Name.Trim().ToLowerInvariant()));
        var isHost = value.EnumerateObject().Any(member => member.Value.ValueKind == JsonValueKind.String && Headings.RoleOf(member.Name).NamesHost());
        return (known.Count > 0 || isHost ? known : lists) switch
        {
            [] => null,
            [var only] when known.Count > 0 || Headings.RoleOf(only.Name).NamesHost() || !TextOf(only.Value).Any(char.IsLetterOrDigit) => only.Value,
            _ => throw new HostListException($"It is not clear which array in the object at line {LineOf(value)} holds the hosts. Name that one \"hosts\", or import it alone."),
        };
    }

    private void ReadItem(JsonElement item)
    {
        if (item.ValueKind == JsonValueKind.Object)
        {
            var fields = item.EnumerateObject().Where(member => _records.Keeps(member.Name));
            _records.Add(LineOf(item), fields.Select(member => KeyValuePair.Create(member.Name, TextOf(member.Value))));
        }
        else if (item.ValueKind is not (JsonValueKind.String or JsonValueKind.Null))
        {
            builder.Reject(LineOf(item), "The item is neither a name nor an object.");
        }
        else if (TextOf(item) is { Length: > 0 } name)
        {
            builder.Add(LineOf(item), new HostFields(name));
        }
    }

    private DataNode ToNode(JsonElement value, ref int values)
    {
        var line = ++values <= HostListLimits.MaxValues ? LineOf(value) : throw HostListLimits.TooManyValues();
        switch (value.ValueKind)
        {
            case JsonValueKind.Array:
                var items = new List<DataNode>();
                foreach (var item in value.EnumerateArray())
                {
                    items.Add(ToNode(item, ref values));
                }

                return new DataNode(line) { Items = items };
            case JsonValueKind.Object:
                var members = new OrderedDictionary<string, DataNode>();
                foreach (var member in value.EnumerateObject())
                {
                    members[member.Name] = ToNode(member.Value, ref values);
                }

                return new DataNode(line) { Members = members };
            default:
                return new DataNode(line) { Text = value.ValueKind == JsonValueKind.Null ? null : TextOf(value) };
        }
    }

    /// <summary>Elements are asked about in the order of the file.</summary>
    private int LineOf(JsonElement element)
    {
        json.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(element), out var offset);
        _position = (offset, _position.Line + json.AsSpan(_position.Offset..offset).Count((byte)'\n'));
        return _position.Line;
    }
}
