using System.CommandLine;
using System.CommandLine.Parsing;

namespace PathFleet.Cli.Help;

/// <summary>The one line for a command line that does not parse, with a suggestion for a mistyped command or flag.</summary>
internal static class UsageError
{
    /// <summary>A mistyped flag can parse, as a host or a file.</summary>
    public static bool IsIn(ParseResult parsed) =>
        parsed.Errors.Count > 0 || Suggestion(parsed, FlagsTakenForArguments(parsed)) is not null;

    public static string Describe(ParseResult parsed)
    {
        var help = $"See {$"pathfleet {HelpWithExamples.NameOf(parsed.CommandResult.Command)}".TrimEnd()} --help.";
        var cause = Suggestion(parsed, FlagsTakenForArguments(parsed).Concat(parsed.UnmatchedTokens))
            ?? string.Join(" ", parsed.Errors.Select(error => error.Message));
        return $"{cause} {help}";
    }

    private static IEnumerable<string> FlagsTakenForArguments(ParseResult parsed) => parsed.CommandResult.Children
        .OfType<ArgumentResult>()
        .SelectMany(argument => argument.Tokens, (_, token) => token.Value)
        .Where(word => word.StartsWith("--", StringComparison.Ordinal));

    // What follows a mistyped word is misread too, so only that word is worth a mention.
    private static string? Suggestion(ParseResult parsed, IEnumerable<string> misread)
    {
        var word = misread.FirstOrDefault()?.Split('=')[0];
        var meant = word is null ? null : Nearest(word, KnownWords(parsed.CommandResult.Command));
        return meant is null ? null : $"'{word}' is not a command or flag here. Did you mean '{meant}'?";
    }

    private static IEnumerable<string> KnownWords(Command command) =>
        command.Subcommands.Select(known => known.Name).Concat(command.Options.Select(known => known.Name)).Append("--help");

    private static string? Nearest(string word, IEnumerable<string> known)
    {
        var typed = word.TrimStart('-').ToLowerInvariant();
        var allowed = typed.Length < 6 ? 1 : 2;
        return known
            .Select(name => (Name: name, Slips: Slips(typed, name.TrimStart('-'))))
            .Where(candidate => candidate.Slips <= allowed)
            .OrderBy(candidate => candidate.Slips)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    /// <summary>A word cut short counts as one slip.</summary>
    private static int Slips(string typed, string name)
    {
        var isCutShort = typed.Length >= 3 && typed.Length < name.Length && name.StartsWith(typed, StringComparison.Ordinal);
        return isCutShort ? 1 : EditDistance(typed, name);
    }

    /// <summary>Letters added, dropped, changed, or swapped with their neighbour.</summary>
    private static int EditDistance(string left, string right)
    {
        var edits = new int[left.Length + 1, right.Length + 1];
        for (var i = 0; i <= left.Length; i++)
        {
            for (var j = 0; j <= right.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var changed = edits[i - 1, j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(changed, Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1);
                if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[left.Length, right.Length];
    }
}
