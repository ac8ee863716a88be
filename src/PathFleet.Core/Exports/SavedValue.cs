using System.Text.RegularExpressions;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Exports;

/// <summary>Takes the wrapping off a value that a console printed, and refuses what is not a whole PATH or PATHEXT.</summary>
internal static partial class SavedValue
{
    public const string Expected = "Give a .reg export, the output of reg query, set or Get-ItemProperty, or a plain value.";

    /// <summary>Null for a PATH or PATHEXT that is not the wanted value and cannot be used.</summary>
    public static ExportedValue? Untyped(ExportedValue value, string wanted)
    {
        var isList = value.IsNamed("Path") || value.IsNamed("PATHEXT");
        var text = isList ? Unescaped(Unquoted(value.Value.Text)) : value.Value.Text;
        if (isList && Fault(value, text) is { } fault)
        {
            return value.IsNamed(wanted) ? throw new FormatException(fault) : null;
        }

        var type = value.IsNamed("PATHEXT") ? RegistryType.Sz : RegistryType.ExpandSz;
        return value with { Value = StoredValue.FromText(text, type), IsTyped = false, IsWhole = value.IsWhole && !IsCutShort(text) };
    }

    public static bool IsCutShort(string text) => text.Split(';').Any(part => part.TrimEnd(' ', '"', '}') is [.., '.', '.', '.'] or [.., '…']);

    /// <summary>Whether an entry begins as a folder does, once any quotes, blanks and invisible marks are passed over.</summary>
    public static bool BeginsAFolder(string entry)
    {
        var text = string.Concat(entry.SkipWhile(unit => unit is ' ' or '"' or '\'' || PathText.IsInvisible(unit)));
        return FolderSyntax.StartsWithDrive(text) || text is ['%', _, ..] or ['\\', '\\', ..] or "." or ".." or ['.', '\\', ..] or ['.', '.', '\\', ..];
    }

    /// <summary>The quotes of <c>echo "%PATH%"</c> go. Those of a first and a last entry that are each in quotes stay.</summary>
    public static string Unquoted(string text)
    {
        var trimmed = text.Trim();
        if (OtherLiteral().Match(trimmed) is { Success: true } literal)
        {
            return literal.Groups["text"].Value;
        }

        if (trimmed is not (['"', .., '"'] or ['\'', .., '\'']))
        {
            return text;
        }

        var firstEntry = trimmed.Split(';')[0];
        var isOwnQuote = firstEntry != trimmed && firstEntry is [_, var second, .., var last] && last == trimmed[0] && second != last;
        return isOwnQuote ? text : trimmed[1..^1];
    }

    /// <summary>A string copied out of JSON, YAML or a program has every backslash doubled.</summary>
    private static string Unescaped(string text)
    {
        var isEscaped = text.Contains(@":\\", StringComparison.Ordinal)
            && !text.Replace(@"\\", "", StringComparison.Ordinal).Contains('\\');
        return isEscaped ? text.Replace(@"\\", @"\", StringComparison.Ordinal) : text;
    }

    private static string? Fault(ExportedValue value, string text)
    {
        var entries = PathText.Entries(text);
        if (IsCutShort(text))
        {
            return $"{value.Name} is cut short with '...', as PowerShell does to fit a table to the window. Save the value itself, or use reg export.";
        }

        if (!value.IsWhole)
        {
            return $"{value.Name} runs on over several lines, and where they meet a space may be lost. Save it on one line, or use reg export.";
        }

        if (UnclosedJsonString().IsMatch(value.Value.Text))
        {
            return $"{value.Name} is cut short: it begins as a JSON string and never ends. Save it again.";
        }

        if (entries is [.., var last] && TrailingText().IsMatch(last))
        {
            return $"{value.Name} is not recognised: another column or a remark follows it, in '{Wording.Show(last)}'. Take that out.";
        }

        if (value.IsNamed("PATHEXT"))
        {
            return entries.Any(item => ExtensionReader.IsWellFormed(item.Trim())) ? null : $"The text names no extension. {Expected}";
        }

        var namesFolder = entries.Any(entry => BeginsAFolder(entry) && !entry.Trim().Equals("%PATH%", StringComparison.OrdinalIgnoreCase));
        return namesFolder ? null : $"The text names no folder. {Expected}";
    }

    // In a word processor's quotes, or with the comma or semicolon that ends a line of code. One quoted folder keeps its quotes.
    [GeneratedRegex(
        """^(“(?<text>[^“”]*)”|(?<quote>["'])(?<text>[^"']*;([A-Za-z]:|%)[^"']*)\k<quote>[,;])$""", RegexOptions.ExplicitCapture)]
    private static partial Regex OtherLiteral();

    [GeneratedRegex("""^\s*"([A-Za-z]:|%\w+%)\\\\[^"]*$""", RegexOptions.ExplicitCapture)]
    private static partial Regex UnclosedJsonString();

    [GeneratedRegex(@"\S(\t| {3,})\S|\S\s+# ", RegexOptions.ExplicitCapture)]
    private static partial Regex TrailingText();
}
