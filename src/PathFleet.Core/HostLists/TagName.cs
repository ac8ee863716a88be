namespace PathFleet.Core.HostLists;

public static class TagName
{
    public const int MaxLength = 64;

    public const string Rule = "A tag has 1 to 64 characters, with no comma, semicolon, bar or control character.";

    private static readonly char[] Separators = [',', ';', '|', '\n'];

    /// <summary>In lower case; null when the text breaks the <see cref="Rule"/>.</summary>
    public static string? Normalise(string? text) =>
        text?.Trim().ToLowerInvariant() is { Length: > 0 and <= MaxLength } tag
        && tag.IndexOfAny(Separators) < 0
        && tag.EnumerateRunes().All(rune => !System.Text.Rune.IsControl(rune) && rune != System.Text.Rune.ReplacementChar)
            ? tag
            : null;

    /// <summary>The tags in one cell or form field.</summary>
    public static string[] Split(string? text) => text?.Split(Separators, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];
}
