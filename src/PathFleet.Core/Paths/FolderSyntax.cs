using System.Buffers;

namespace PathFleet.Core.Paths;

/// <summary>Reads the expanded text of one folder the way Win32 normalises it, without asking any host.</summary>
internal static class FolderSyntax
{
    private static readonly char[] Blanks = [' ', '\t'];
    private static readonly SearchValues<char> Illegal = SearchValues.Create("<>|?*");

    public static bool IsBlank(string text) => string.IsNullOrWhiteSpace(text) || text == "\"\"";

    public static bool StartsWithDrive(ReadOnlySpan<char> text) => text is [var letter, ':', '\\' or '/', ..] && char.IsAsciiLetter(letter);

    /// <param name="literal">Whether percent signs are part of a name, as they may legally be.</param>
    public static EntryFolder Parse(string text, bool literal = false)
    {
        var trimmed = text.Trim(Blanks);
        var quoted = trimmed.Length >= 2 && trimmed[0] == '"' && trimmed.IndexOf('"', 1) == trimmed.Length - 1;
        var folder = Classify(quoted ? trimmed[1..^1].Trim(Blanks) : trimmed, literal);
        var padded = trimmed.Length != text.Length;
        return quoted || padded ? folder with { IsQuoted = quoted, IsPadded = padded } : folder;
    }

    /// <summary>The drive root and each folder below it that leads to this one, as deep as anyone nests folders.</summary>
    public static IEnumerable<string> Ancestors(string path)
    {
        const int deepest = 32;
        for (int end = 2, depth = 0; end > 0 && path.Length > 3 && depth < deepest; end = path.IndexOf('\\', end + 1), depth++)
        {
            yield return path[..Math.Max(end, 3)];
        }
    }

    public static string Combine(string folder, string name) => folder.EndsWith('\\') ? folder + name : $@"{folder}\{name}";

    public static bool IsWithin(string key, string parentKey) =>
        key.StartsWith(parentKey, StringComparison.OrdinalIgnoreCase)
        && (key.Length == parentKey.Length || parentKey.EndsWith('\\') || key[parentKey.Length] == '\\');

    private static EntryFolder Classify(string text, bool literal)
    {
        var path = text.Replace('/', '\\');
        if (!literal && VariableNames.In(text) is [var first, ..])
        {
            return new EntryFolder(FolderKind.Unresolved, TrimEnd(path)) { Variable = first.Name };
        }

        if (path.StartsWith(@"\\?\", StringComparison.Ordinal) || path.StartsWith(@"\\.\", StringComparison.Ordinal))
        {
            var network = path.AsSpan(4).StartsWith(@"UNC\", StringComparison.OrdinalIgnoreCase);
            return BehindPrefix(text) ?? new EntryFolder(network ? FolderKind.Network : FolderKind.Device, TrimEnd(text));
        }

        var (local, unc) = (StartsWithDrive(path), path.StartsWith(@"\\", StringComparison.Ordinal));
        var oddity = Oddity(text);
        if ((Impossibility(text) ?? (local ? null : oddity)) is { } flaw)
        {
            return new EntryFolder(FolderKind.Malformed, text) { Flaw = oddity ?? flaw };
        }

        if (!local && !unc)
        {
            return new EntryFolder(FolderKind.Relative, TrimEnd(path));
        }

        if (Normalise(path[2..], fixedNames: unc ? 2 : 0) is not { } rest)
        {
            return new EntryFolder(FolderKind.Malformed, text) { Flaw = "a name in it ends in a space or in dots" };
        }

        var normal = unc ? @"\\" + rest : $@"{char.ToUpperInvariant(path[0])}:\{rest}";
        return unc ? new EntryFolder(FolderKind.Network, normal) : new EntryFolder(FolderKind.Local, normal) { Question = normal, Flaw = oddity };
    }

    /// <summary>The local folder behind a prefix. Nothing after <c>\\?\</c> is normalised, so there it must already be in normal form.</summary>
    private static EntryFolder? BehindPrefix(string text)
    {
        var rest = text[4..];
        if (!StartsWithDrive(rest) || Classify(rest, literal: true) is not { Kind: FolderKind.Local } folder)
        {
            return null;
        }

        var isNormal = TrimEnd(rest).Equals(folder.Path, StringComparison.OrdinalIgnoreCase);
        return isNormal || !text.StartsWith(@"\\?\", StringComparison.Ordinal) ? folder with { HasPrefix = true } : null;
    }

    /// <summary>What no folder's path can hold.</summary>
    private static string? Impossibility(string text)
    {
        var colon = text.IndexOf(':', text is [var letter, ':', ..] && char.IsAsciiLetter(letter) ? 2 : 0);
        if (text.Contains(';') && (colon >= 0 || text.Contains(@";\\", StringComparison.Ordinal)))
        {
            return "one pair of quotes wraps several folders";
        }

        if (text.Contains('"'))
        {
            return "it holds a stray quote";
        }

        if (text is ['\'' or '\u2018', ..] && colon > 0)
        {
            return "it is in single quotes, which Windows takes for part of the name";
        }

        if (colon > 0 && StartsWithDrive(text.AsSpan(colon - 1)) && !text.AsSpan(colon).StartsWith("://"))
        {
            return StartsWithDrive(text) ? "two paths run together without a semicolon" : "other text stands before the drive letter";
        }

        var illegal = colon >= 0 ? colon : text.AsSpan().IndexOfAny(Illegal);
        if (illegal >= 0)
        {
            return $"it holds '{text[illegal]}', which no folder name can";
        }

        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] < ' ' || PathText.IsUnpairedSurrogate(text, i))
            {
                return "it holds a control character or half of a character";
            }
        }

        return null;
    }

    /// <summary>What a name may legally hold, but is damage unless the host confirms the folder.</summary>
    private static string? Oddity(string text)
    {
        foreach (var unit in text)
        {
            if (unit == '\uFFFD')
            {
                return "it holds U+FFFD, left by a program that could not decode a letter";
            }

            if (PathText.IsInvisible(unit))
            {
                return $"it holds the invisible character U+{(int)unit:X4}";
            }
        }

        return null;
    }

    /// <summary>Null where Win32 and the file server would read a name differently, so that the host's answer would prove nothing.</summary>
    private static string? Normalise(string path, int fixedNames)
    {
        var isNormal = path is [.., not ('.' or ' ')] && !path.Contains(@"\\") && !path.Contains(@".\") && !path.Contains(@" \");
        if (isNormal)
        {
            return path.Trim('\\');
        }

        var names = new List<string>();
        foreach (var name in path.Split('\\', StringSplitOptions.RemoveEmptyEntries))
        {
            if (name == ".." && names.Count > fixedNames)
            {
                names.RemoveAt(names.Count - 1);
            }
            else if (name is not ("." or ".."))
            {
                names.Add(name.EndsWith('.') ? name[..^1] : name);
            }
        }

        return names.Exists(name => name[^1] is ' ' or '.') ? null : string.Join('\\', names);
    }

    private static string TrimEnd(string path) => path.TrimEnd('\\') is { Length: > 0 } trimmed && trimmed[^1] != ':' ? trimmed : path;
}
