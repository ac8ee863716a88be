using PathFleet.Core.Paths;
using PathFleet.Lab;
using PathFleet.Remote.RemoteRegistry;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Tests.RemoteRegistry.Scripted;

/// <summary>The server's side of MS-RRP, with the checks and the null pointers that Samba does without.</summary>
internal sealed class ScriptedRegistry
{
    public const int CreateKey = 6;
    public const int EnumValue = 10;
    public const int FlushKey = 11;
    public const int OpenKey = 15;
    public const int QueryValue = 17;
    public const int SetValue = 22;

    private readonly Dictionary<string, OrderedDictionary<string, StoredValue>> _keys = new() { ["HKLM"] = [], ["HKU"] = [], [@"HKLM\SOFTWARE"] = [] };
    private readonly List<string> _volatile = [];

    public ScriptedRegistry() => this[KeyPath.MachineEnvironment]["Path"] = StoredValue.FromText(StockWindows.Path);

    public List<int> Calls { get; } = [];

    /// <summary>Runs before each call, and may fail it.</summary>
    public Func<int, WinregStatus?>? Before { get; set; }

    public uint? Fault { get; set; }

    public DateTimeOffset LastWritten { get; set; } = DateTimeOffset.UnixEpoch;

    /// <summary>A key's values. Naming the key creates it.</summary>
    public OrderedDictionary<string, StoredValue> this[KeyPath key] => _keys.TryGetValue($"{key}", out var values) ? values : _keys[$"{key}"] = [];

    public void Restart() => _volatile.ForEach(key => _keys.Remove(key));

    /// <param name="handles">The keys that this pipe has open.</param>
    public byte[] Call(int operation, byte[] arguments, List<string> handles)
    {
        Calls.Add(operation);
        var output = new WireWriter();
        var status = Before?.Invoke(operation) ?? Run(operation, new WireReader(arguments), output, handles);
        return output.Align(4).U32((uint)status).ToArray();
    }

    private static string ReadName(ref WireReader input, out int room)
    {
        input.Skip(8);
        (room, _) = ((int)input.U32(), input.U32());
        var name = WireReader.Utf16(input.Bytes(input.U32() * 2));
        input.Align(4);
        return name is "" ? name : name.EndsWith('\0') ? name[..^1] : throw new IOException("A name lacks its NUL.");
    }

    private static WireWriter WriteName(WireWriter output, string name) =>
        output.U16(name.Length * 2 + 2).U16(name.Length * 2 + 2).U32(1).U32(name.Length + 1).U32(0).U32(name.Length + 1).Utf16(name).U16(0).Align(4);

    private static WinregStatus WriteValue(WireReader input, WireWriter output, StoredValue value, bool nameFits = true)
    {
        input.Skip(12);
        var (length, fits) = (value.Bytes.Length, input.U32() >= value.Bytes.Length && nameFits);
        output.U32(1).U32((uint)value.Type);
        (fits ? output.U32(1).U32(length).U32(0).U32(length).Bytes(value.Bytes.Span).Align(4) : output.U32(0)).U32(1).U32(length).U32(1).U32(fits ? length : 0);
        return fits ? WinregStatus.Success : WinregStatus.MoreData;
    }

    private WinregStatus Run(int operation, WireReader input, WireWriter output, List<string> handles)
    {
        if (operation is 2 or 4)
        {
            return Open(operation == 2 ? "HKLM" : "HKU", uint.MaxValue);
        }

        // The handle carries its rights where a real one has its attributes.
        var (rights, index) = ((KeyAccess)input.U32(), input.U128());
        var needs = operation switch { SetValue or 8 => KeyAccess.Set, CreateKey => KeyAccess.CreateSubKey, 9 => KeyAccess.EnumerateSubKeys, OpenKey or 5 => KeyAccess.None, _ => KeyAccess.Query };
        if (index >= (uint)handles.Count || !rights.HasFlag(needs))
        {
            return WinregStatus.AccessDenied;
        }

        var key = handles[(int)index];
        var values = _keys[key];
        switch (operation)
        {
            case OpenKey:
                key += $@"\{ReadName(ref input, out _)}";
                input.Skip(4);
                return Open(key, input.U32());
            case CreateKey:
                key += $@"\{ReadName(ref input, out _)}";
                ReadName(ref input, out _);
                _volatile.AddRange(input.U32() == 1 ? [key] : []);
                _keys.TryAdd(key, []);
                return Open(key, input.U32());
            case QueryValue:
                return values.TryGetValue(ReadName(ref input, out _), out var value) ? WriteValue(input, output, value) : WinregStatus.NotFound;
            case EnumValue when input.U32() is var position && position < values.Count:
                var (name, found) = values.GetAt((int)position);
                ReadName(ref input, out var room);
                return WriteValue(input, WriteName(output, name.Length < room ? name : ""), found, name.Length < room);
            case 9 when _keys.Keys.Where(other => other.StartsWith($@"{key}\", StringComparison.Ordinal)).ElementAtOrDefault((int)input.U32()) is { } child:
                WriteName(output, child[(key.Length + 1)..]).Zeros(8);
                return WinregStatus.Success;
            case EnumValue or 9:
                return WinregStatus.NoMoreItems;
            case 16:
                output.Zeros(20).U32(values.Count).Zeros(12).U64((ulong)LastWritten.ToFileTime());
                return WinregStatus.Success;
            case 8:
                return values.Remove(ReadName(ref input, out _)) ? WinregStatus.Success : WinregStatus.NotFound;
            case SetValue:
                values[ReadName(ref input, out _)] = new StoredValue((RegistryType)input.U32(), input.Bytes(input.U32()));
                return WinregStatus.Success;
            default:
                return WinregStatus.Success;
        }

        WinregStatus Open(string path, uint access)
        {
            output.U32(access).U128((uint)handles.Count);
            handles.AddRange(_keys.ContainsKey(path) ? [path] : []);
            return _keys.ContainsKey(path) ? WinregStatus.Success : WinregStatus.NotFound;
        }
    }
}
