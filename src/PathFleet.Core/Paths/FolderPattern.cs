namespace PathFleet.Core.Paths;

/// <summary>A folder as a policy names it: variables are expanded, <c>*</c> is any text and <c>?</c> any one character.</summary>
internal sealed class FolderPattern
{
    private readonly string[] _patterns;

    public FolderPattern(string text, EntryReader reader) => _patterns = HasWildcard(text)
        ? [reader.Variables.Expand(text).Trim().Replace('/', '\\').TrimEnd('\\').ToUpperInvariant()]
        : [.. reader.Read(text).Keys];

    public static bool HasWildcard(string text) => text.AsSpan().ContainsAny('*', '?');

    public static bool Glob(string pattern, string text)
    {
        int at = 0, star = -1, resume = 0;
        for (var i = 0; i < text.Length;)
        {
            if (at < pattern.Length && pattern[at] == '*')
            {
                (star, resume) = (at++, i);
            }
            else if (at < pattern.Length && (pattern[at] == '?' || pattern[at] == text[i]))
            {
                (at, i) = (at + 1, i + 1);
            }
            else if (star >= 0)
            {
                (at, i) = (star + 1, ++resume);
            }
            else
            {
                return false;
            }
        }

        return !pattern.AsSpan(at).ContainsAnyExcept('*');
    }

    public bool Matches(EntryFolder folder) => Array.Exists(_patterns, pattern => Glob(pattern, folder.Key));

    /// <summary>Windows's folders are spared, except in-box OpenSSH by a pattern that names it.</summary>
    public bool Forbids(EntryFolder folder) =>
        Matches(folder) && (!folder.IsWindows || (folder.IsInBoxSsh && Array.Exists(_patterns, NamesSsh)));

    private static bool NamesSsh(string pattern) => pattern.Contains("SSH", StringComparison.Ordinal);
}
