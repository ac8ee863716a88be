using System.Globalization;
using PathFleet.Core.Paths;
using PathFleet.Remote;

namespace PathFleet.Lab;

/// <summary>StdRegProv over a model registry, with its traps: getters that expand, and failures that are only a ReturnValue.</summary>
internal sealed class ModelRegistryProvider(ModelWindows windows)
{
    private const uint NoValue = 1;
    private const uint NoKey = 2;
    private const uint Denied = 5;
    private const uint TypeMismatch = 0x80041005;

    public WmiObject Invoke(string method, ILookup<string, string> input)
    {
        var hive = input["hDefKey"].Single() switch
        {
            "2147483650" => Hive.LocalMachine,
            "2147483651" => Hive.Users,
            _ => throw WsManFault.BadSelectors(),
        };
        var key = new KeyPath(hive, input["sSubKeyName"].Single());
        var reads = method.StartsWith("Get", StringComparison.Ordinal) || method.StartsWith("Enum", StringComparison.Ordinal);
        var output = new WmiObject();
        var values = windows.Registry.Values(key);
        output["ReturnValue"] = windows.Registry.Denied.Contains(key) || (windows.Registry.DenyWrites && !reads) ? Denied
            : method == "CreateKey" ? Done(() => windows.Registry.CreateKey(key))
            : values is null ? NoKey
            : Run(method, key, values, input, output);
        return output;
    }

    private static uint Done(Action action)
    {
        action();
        return 0;
    }

    private uint Run(string method, KeyPath key, Dictionary<string, StoredValue> values, ILookup<string, string> input, WmiObject output)
    {
        var name = input["sValueName"].SingleOrDefault() ?? "";
        var text = input["sValue"].SingleOrDefault() ?? "hello";
        var numbers = input["uValue"].Select(number => ulong.Parse(number, CultureInfo.InvariantCulture)).ToList();
        return method switch
        {
            "EnumKey" => Done(() => output["sNames"] = windows.Registry.SubKeyNames(key).ToList()),
            "EnumValues" => Done(() => (output["sNames"], output["Types"]) = (values.Keys.ToList(), values.Values.Select(value => (int)value.Type).ToList())),
            "DeleteValue" => values.Remove(name) ? 0 : NoValue,
            "SetStringValue" => Done(() => values[name] = StoredValue.FromText(text, RegistryType.Sz)),
            "SetExpandedStringValue" => Done(() => values[name] = StoredValue.FromText(text)),
            "SetBinaryValue" => Done(() => values[name] = new StoredValue(RegistryType.Binary, [.. numbers.Select(number => checked((byte)number))])),
            "SetDWORDValue" => Done(() => values[name] = new StoredValue(RegistryType.Dword, BitConverter.GetBytes(checked((uint)numbers.Single())))),
            "SetQWORDValue" => Done(() => values[name] = new StoredValue(RegistryType.Qword, BitConverter.GetBytes(numbers.Single()))),
            _ => values.TryGetValue(name, out var value) ? Get(method, value, output) : NoValue,
        };
    }

    private uint Get(string method, StoredValue value, WmiObject output) => (method, value.Type) switch
    {
        ("GetStringValue" or "GetExpandedStringValue", RegistryType.ExpandSz) => Done(() => output["sValue"] = Expand(value.Text)),
        ("GetStringValue" or "GetExpandedStringValue", RegistryType.Sz) => Done(() => output["sValue"] = value.Text),
        ("GetBinaryValue", RegistryType.Binary) => Done(() => output["uValue"] = value.Bytes.ToArray()),
        ("GetDWORDValue", RegistryType.Dword) => Done(() => output["uValue"] = BitConverter.ToUInt32(value.Bytes.Span)),
        ("GetQWORDValue", RegistryType.Qword) => Done(() => output["uValue"] = BitConverter.ToUInt64(value.Bytes.Span)),
        _ => TypeMismatch,
    };

    private string Expand(string text)
    {
        windows.ExpandedReads++;
        return text
            .Replace("%SystemRoot%", @"C:\Windows", StringComparison.OrdinalIgnoreCase)
            .Replace("%SystemDrive%", "C:", StringComparison.OrdinalIgnoreCase)
            .Replace("%USERPROFILE%", @"C:\Windows\system32\config\systemprofile", StringComparison.OrdinalIgnoreCase);
    }
}
