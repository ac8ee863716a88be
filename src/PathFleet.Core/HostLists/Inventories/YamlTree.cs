using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace PathFleet.Core.HostLists.Inventories;

/// <summary>Builds YAML's values from the parser's events, so that no tag makes an object and no alias is copied.</summary>
internal sealed class YamlTree
{
    private readonly Parser _parser;
    private readonly Dictionary<AnchorName, DataNode> _anchors = [];
    private long _values;

    private YamlTree(string text) => _parser = new Parser(new StringReader(text));

    private int Line => (int)(_parser.Current?.Start.Line ?? 1);

    /// <summary>The documents of the text, without empty ones.</summary>
    public static List<DataNode> Parse(string text)
    {
        var tree = new YamlTree(text);
        try
        {
            return tree.ReadDocuments();
        }
        catch (YamlException exception)
        {
            // The exception's own message can quote the text, and for a tab it names the line of an earlier token.
            var tab = text.IndexOf("\n\t", StringComparison.Ordinal);
            var blamesTab = tab >= 0 && exception.Message.Contains(" tab ", StringComparison.Ordinal);
            throw NotValid(blamesTab ? text.AsSpan(0, tab).Count('\n') + 2 : exception.End.Line);
        }
        catch (Exception exception) when (exception is InvalidOperationException or ArgumentException or OverflowException)
        {
            // The scanner has no error of its own for some damaged text, such as a bracket that is never closed.
            throw NotValid(tree.Line);
        }
    }

    private static HostListException NotValid(long line) =>
        new($"The file starts as YAML, but is not valid YAML near line {line}. "
            + "Check its indentation, which cannot be tabs, and its quotes.");

    private static DataNode FromScalar(Scalar scalar, int line)
    {
        var isNull = scalar.Style == ScalarStyle.Plain && scalar.Value is "" or "~" or "null" or "Null" or "NULL";
        return new DataNode(line) { Text = isNull ? null : scalar.Value };
    }

    private List<DataNode> ReadDocuments()
    {
        var documents = new List<DataNode>();
        _parser.Consume<StreamStart>();
        while (_parser.TryConsume<DocumentStart>(out _))
        {
            documents.Add(Read(depth: 1));
            _parser.Consume<DocumentEnd>();
        }

        return documents.FindAll(document => document.Size > 1);
    }

    private DataNode Read(int depth)
    {
        if (_parser.TryConsume<AnchorAlias>(out var alias))
        {
            var target = _anchors.GetValueOrDefault(alias.Value) ?? throw NotValid(alias.Start.Line);
            Count(target.Size, depth + target.Height - 1);
            return target;
        }

        Count(1, depth);
        var start = _parser.Consume<NodeEvent>();
        var line = (int)start.Start.Line;
        var node = start switch
        {
            Scalar scalar => FromScalar(scalar, line),
            SequenceStart => ReadList(line, depth),
            _ => ReadMap(line, depth),
        };

        // Only a finished value can be referred to, so none can hold itself.
        if (!start.Anchor.IsEmpty)
        {
            _anchors[start.Anchor] = node;
        }

        return node;
    }

    private DataNode ReadList(int line, int depth)
    {
        var before = _values;
        var items = new List<DataNode>();
        while (!_parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Read(depth + 1));
        }

        return new DataNode(line) { Items = items, Size = 1 + _values - before, Height = HeightOver(items) };
    }

    private DataNode ReadMap(int line, int depth)
    {
        var before = _values;
        var members = new OrderedDictionary<string, DataNode>();
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var key = Read(depth + 1);
            var value = Read(depth + 1);
            if (key.Text != "<<")
            {
                members[key.Text ?? ""] = value.At(key.Line);
                continue;
            }

            foreach (var (name, merged) in (value.Items ?? [value]).SelectMany(map => map.Entries))
            {
                members.TryAdd(name, merged);
            }
        }

        return new DataNode(line) { Members = members, Size = 1 + _values - before, Height = HeightOver(members.Values) };
    }

    private static int HeightOver(IEnumerable<DataNode> children) => 1 + children.Select(child => child.Height).DefaultIfEmpty().Max();

    private void Count(long values, int depth)
    {
        _values += values;
        if (_values > HostListLimits.MaxValues)
        {
            throw HostListLimits.TooManyValues();
        }

        if (depth > HostListLimits.MaxDepth)
        {
            throw HostListLimits.TooDeep();
        }
    }
}
