using System.Text.RegularExpressions;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Exports;

/// <summary>What <c>reg query</c> prints: a key, then its values as name, type and text, apart by four spaces or a tab. <c>/z</c> numbers the type.</summary>
internal static partial class RegQueryOutput
{
    public static bool Recognises(string[] lines) => Array.Exists(lines, line => TypeColumn().IsMatch(line) || IsKey(line));

    public static List<ExportedValue> Read(string[] lines)
    {
        var values = new List<ExportedValue>();
        var key = "";
        for (var i = 0; i < lines.Length; i++)
        {
            if (TypeColumn().Match(lines[i]) is not { Success: true } match)
            {
                key = IsKey(lines[i]) ? lines[i].Trim().TrimEnd('\\') : key;
                continue;
            }

            var (name, text) = (lines[i][..match.Index].Trim(), lines[i][(match.Index + match.Length)..]);
            var type = match.Groups["type"].Value.ToUpperInvariant();
            if (VariableNames.IsPath(name) && i + 1 < lines.Length && IsContinuation(lines[i + 1]))
            {
                throw new FormatException($"Line {i + 2}: the value {name} runs on over several lines, as in text copied from a console. Redirect reg query to a file, or use reg export.");
            }

            if (VariableNames.IsPath(name) && SavedValue.IsCutShort(text))
            {
                throw new FormatException($"Line {i + 1}: the value {name} is cut short with '...'. Redirect reg query to a file, or use reg export.");
            }

            if (type is "REG_SZ" or "REG_EXPAND_SZ")
            {
                values.Add(new ExportedValue(key, name, StoredValue.FromText(text, type == "REG_SZ" ? RegistryType.Sz : RegistryType.ExpandSz)));
            }
            else if (VariableNames.IsPath(name))
            {
                throw new FormatException($"Line {i + 1}: the value {name} is {type}, which reg query does not print exactly. Use reg export.");
            }
        }

        return values;
    }

    private static bool IsKey(string line) => line.AsSpan().TrimStart().StartsWith("HKEY_", StringComparison.OrdinalIgnoreCase);

    private static bool IsContinuation(string line) => !string.IsNullOrWhiteSpace(line) && !IsKey(line) && !TypeColumn().IsMatch(line);

    [GeneratedRegex(@"[ \t](?<type>REG_[A-Z_]+)( \(\d+\))?( {1,4}|\t|$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TypeColumn();
}
