using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Exports;

/// <summary>The format of regedit and <c>reg export</c>, in version 5 and in the older REGEDIT4, whose hex strings are not UTF-16.</summary>
internal static partial class RegFile
{
    private const string Version4 = "REGEDIT4";

    private static readonly string[] Marks = [Version4, "Windows Registry Editor", "[HK", "\"Path\"=", "\"PATHEXT\"="];

    public static bool Recognises(string[] lines) => Array.Exists(lines, line => Array.Exists(Marks, mark => Starts(line.TrimStart(), mark)));

    public static bool HasCodePageBytes(string[] lines) => Starts(FirstLine(lines), Version4);

    public static List<ExportedValue> Read(string[] lines, Encoding codePage)
    {
        var ansi = HasCodePageBytes(lines) ? codePage : null;
        var values = new List<ExportedValue>();
        var key = "";
        for (var i = 0; i < lines.Length; i++)
        {
            var (line, number) = (lines[i].Trim(), i + 1);
            if (line is ['[', .., ']'])
            {
                key = line[1..^1].TrimEnd('\\');
            }
            else if (Assignment().Match(line) is { Success: true } match)
            {
                var name = Unescape(match.Groups["name"].Value);
                var data = ReadData(Continued(match.Groups["data"].Value, lines, ref i), ansi, endsFile: i == lines.Length - 1, out var fault);
                if (fault is not null && (VariableNames.IsPath(name) || name.Equals("PATHEXT", StringComparison.OrdinalIgnoreCase)))
                {
                    throw new FormatException($"Line {number}: the value {name} {fault}.");
                }

                if (data is not null && !key.StartsWith('-'))
                {
                    values.Add(new ExportedValue(key, name, data));
                }
            }
        }

        return values;
    }

    private static string FirstLine(string[] lines) => lines.Select(line => line.Trim()).FirstOrDefault(line => line is [not ';', ..]) ?? "";

    private static bool Starts(string text, string prefix) => text.StartsWith(prefix, StringComparison.OrdinalIgnoreCase);

    private static string Continued(string data, string[] lines, ref int index)
    {
        var whole = new StringBuilder(data);
        while (Starts(data, "hex") && whole[^1] == '\\' && index + 1 < lines.Length && lines[index + 1].Trim() is var next && next is not ['"' or '[', ..])
        {
            index++;
            whole.Length -= next.Length > 0 ? 1 : 0;
            whole.Append(next);
        }

        return whole.ToString();
    }

    private static StoredValue? ReadData(string data, Encoding? ansi, bool endsFile, out string? fault)
    {
        fault = null;
        if (QuotedText().Match(data) is { Success: true } quoted)
        {
            return StoredValue.FromText(Unescape(quoted.Groups["text"].Value), RegistryType.Sz);
        }

        if (HexData().Match(data) is not { Success: true } hex)
        {
            fault = data == "-" ? "is deleted by this file, not set" : "is cut short or is not a string";
            return null;
        }

        var type = hex.Groups["type"].Success ? (RegistryType)uint.Parse(hex.Groups["type"].Value, NumberStyles.HexNumber, CultureInfo.InvariantCulture) : RegistryType.Binary;
        var pairs = hex.Groups["bytes"].Value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var isString = type is RegistryType.Sz or RegistryType.ExpandSz;
        if (!Array.TrueForAll(pairs, pair => pair.Length == 2) || data.EndsWith(',') || (isString && ansi is null && pairs.Length % 2 != 0))
        {
            fault = "is cut short or damaged";
            return null;
        }

        // A file that was cut after a whole character would otherwise pass for a shorter PATH.
        var bytes = Convert.FromHexString(string.Concat(pairs));
        if (isString && endsFile && !bytes.AsSpan().EndsWith(ansi is null ? "\0\0"u8 : "\0"u8))
        {
            fault = "is cut short: the file ends inside it";
            return null;
        }

        return new StoredValue(type, isString && ansi is not null ? Encoding.Unicode.GetBytes(ansi.GetString(bytes)) : bytes);
    }

    private static string Unescape(string text) => Escape().Replace(text, "$1");

    [GeneratedRegex("""^"(?<name>(?>[^"\\]|\\.)*)"\s*=\s*(?<data>.*)$""")]
    private static partial Regex Assignment();

    [GeneratedRegex("""^"(?<text>(?>[^"\\]|\\.)*)"\s*(;.*)?$""")]
    private static partial Regex QuotedText();

    [GeneratedRegex(@"^hex(\((?<type>[0-9a-f]{1,8})\))?:(?<bytes>[0-9a-f, ]*)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex HexData();

    [GeneratedRegex("""\\([\\"])""")]
    private static partial Regex Escape();
}
