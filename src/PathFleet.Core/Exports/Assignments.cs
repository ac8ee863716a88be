using System.Text.RegularExpressions;

namespace PathFleet.Core.Exports;

/// <summary>What <c>set</c>, <c>path</c> and <c>wmic /value</c> print, and the scripts that set a saved value again.</summary>
internal static partial class Assignments
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    /// <summary>Null when the text assigns no such value.</summary>
    public static List<List<SavedField>>? Read(string[] lines, string valueName)
    {
        List<List<SavedField>> records = [[]];
        var isScript = Array.Exists(lines, Command().IsMatch);
        for (var i = 0; i < lines.Length; i++)
        {
            var next = lines.ElementAtOrDefault(i + 1) ?? "";
            if ((FromScript(lines[i], next, valueName) ?? FromListing(lines[i], next)) is not { } field)
            {
                continue;
            }

            // In a batch file PATH=… sets it. Alone, that line is what the path command prints, and %PATH% in it is the host's fault.
            if (isScript && field.Name.Equals(valueName, StringComparison.OrdinalIgnoreCase) && RefersToItself(field.Name, field.Text))
            {
                throw Computed(field.Name);
            }

            // wmic prints each variable's fields by name, so this one is its last.
            records[^1].Add(field);
            if (field.Name.Equals("VariableValue", StringComparison.OrdinalIgnoreCase))
            {
                records.Add([]);
            }
        }

        return records.Exists(record => record.Exists(field => SavedRecords.Announces(field.Name, valueName))) ? records : null;
    }

    private static SavedField? FromListing(string line, string next)
    {
        if (Listed().Match(line) is not { Success: true } match)
        {
            return null;
        }

        var isWrapped = !string.IsNullOrWhiteSpace(next) && !Listed().IsMatch(next);
        var name = match.Groups["name"].Value;
        var text = line[match.Length..];

        // wmic makes its list from XML, and leaves the escapes in.
        return new SavedField(name, name is "VariableValue" or "UserName" ? WithoutXmlEscapes(text) : text, !isWrapped);
    }

    private static string WithoutXmlEscapes(string text) => text
        .Replace("&lt;", "<", StringComparison.Ordinal)
        .Replace("&gt;", ">", StringComparison.Ordinal)
        .Replace("&amp;", "&", StringComparison.Ordinal);

    private static SavedField? FromScript(string line, string next, string valueName)
    {
        if (Statement().Match(line.Trim()) is not { Success: true } match)
        {
            return null;
        }

        var name = match.Groups["name"].Value;
        var text = match.Groups["text"].Value;
        var isComputed = (match.Groups["bare"].Success && text.AsSpan().ContainsAny("&^|<>"))
            || (match.Groups["expanding"].Success && text.AsSpan().ContainsAny('$', '`'))
            || (match.Groups["literal"].Success && text.Contains('\''))
            || text.Contains("%%", StringComparison.Ordinal)
            || text.Contains("%~", StringComparison.Ordinal)
            || RefersToItself(name, text);
        if (isComputed && name.Equals(valueName, StringComparison.OrdinalIgnoreCase))
        {
            throw Computed(name);
        }

        var isWrapped = next.AsSpan().ContainsAny(';', '\\') && !next.Contains('=') && !Command().IsMatch(next);
        return new SavedField(name, text, !isComputed && !isWrapped);
    }

    private static bool RefersToItself(string name, string text) =>
        text.Contains($"%{name}%", StringComparison.OrdinalIgnoreCase) || text.Contains($"!{name}!", StringComparison.OrdinalIgnoreCase);

    private static FormatException Computed(string name) =>
        new($"The text is a script that works {name} out when it runs, not a saved value. {SavedValue.Expected}");

    [GeneratedRegex(@"^\s*(?<name>[^\s=;:\\""%$@][^=;:\\""%]{0,254}?)( = |=)", Options)]
    private static partial Regex Listed();

    [GeneratedRegex("""
        ^@?(set\s+"(?<name>[^="]+)=(?<text>.*)"
        |set\s+(?<name>[^="/]+)=(?<bare>)(?<text>.*)
        |setx(\.exe)?\s+([/-]m\s+)?(?<name>\w+)\s+"(?<text>[^"]*)"(\s+[/-]m)?
        |(?<name>path)\s(?<bare>)(?<text>([a-z]:\\|%).*)
        |\$env:(?<name>\w+)\s*=\s*('(?<literal>)(?<text>.*)'|"(?<expanding>)(?<text>.*)");?
        )$
        """, Options | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Statement();

    [GeneratedRegex(@"^\s*@?(rem|::|#|setx|call|cd|start|echo|pushd|if)(\s|$)", Options)]
    private static partial Regex Command();
}
