using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using PathFleet.Core.Paths;
using PathFleet.Remote;

namespace PathFleet.Lab;

/// <summary>Wine's registry through its own reg.exe, which shares nothing with the code under test.</summary>
public sealed partial class WineRegistry(WineMachine machine)
{
    public async Task SetAsync(KeyPath key, string name, StoredValue value, CancellationToken cancellationToken)
    {
        var file = NewFile();
        var bytes = string.Join(',', Convert.ToHexString(value.Bytes.Span).Chunk(2).Select(digits => new string(digits)));
        var text = $"Windows Registry Editor Version 5.00\r\n\r\n[{FullName(key)}]\r\n\"{name}\"=hex({(uint)value.Type:x}):{bytes}\r\n";
        await File.WriteAllTextAsync(machine.LocalPath(file), text, Encoding.Unicode, cancellationToken);
        await machine.InPrefixAsync([WineMachine.Loader, "reg", "import", file], cancellationToken);
    }

    /// <summary>Null when the key has no such value. An export spells a REG_SZ as text, so only the other types are exact to the byte.</summary>
    public async Task<StoredValue?> GetAsync(KeyPath key, string name, CancellationToken cancellationToken)
    {
        var file = NewFile();
        await machine.InPrefixAsync([WineMachine.Loader, "reg", "export", FullName(key), file], cancellationToken);
        var ownValues = (await File.ReadAllTextAsync(machine.LocalPath(file), cancellationToken)).Replace("\\\r\n  ", "").Split("\r\n\r\n")[1];
        var line = ownValues.Split("\r\n").FirstOrDefault(line => line.StartsWith($"\"{name}\"=", StringComparison.OrdinalIgnoreCase));
        return line?[(name.Length + 3)..] switch
        {
            null => null,
            ['"', .. var text, '"'] => StoredValue.FromText(Escape().Replace(text, "$1"), RegistryType.Sz),
            var data => Decode(data.Split(':')),
        };
    }

    private static StoredValue Decode(string[] parts) => parts[0] == "dword"
        ? new(RegistryType.Dword, BitConverter.GetBytes(uint.Parse(parts[1], NumberStyles.HexNumber, CultureInfo.InvariantCulture)))
        : new(parts[0] == "hex" ? RegistryType.Binary : (RegistryType)Convert.ToUInt32(parts[0][4..^1], 16), Convert.FromHexString(parts[1].Replace(",", "")));

    private static string NewFile() => $@"C:\windows\temp\{Guid.NewGuid():N}.reg";

    private static string FullName(KeyPath key) => $@"{(key.Hive == Hive.Users ? "HKEY_USERS" : "HKEY_LOCAL_MACHINE")}\{key.SubKey}";

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();
}
