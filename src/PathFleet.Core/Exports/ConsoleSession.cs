using System.Text.RegularExpressions;
using PathFleet.Core.Fixes;

namespace PathFleet.Core.Exports;

/// <summary>Finds what commands printed among the prompts and banners of a copied console or a transcript.</summary>
internal static partial class ConsoleSession
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    /// <summary>The lines with all else blanked, so that each keeps its number. What <c>echo %NAME%</c> printed gets its name.</summary>
    public static string[] Output(string[] lines, EditTarget target)
    {
        var output = Array.ConvertAll(lines, line => Decoration().Replace(line, ""));
        BlankTranscriptBanners(output);
        var commands = Array.ConvertAll(output, CommandOf);
        var first = Array.FindIndex(commands, command => command is { Length: > 0 });
        var hasBanner = first >= 0 && output.Index().Skip(first).Any(line => commands[line.Index] is null && line.Item.Trim().Length > 0);
        var isWanted = !hasBanner;
        string? label = null;
        for (var i = 0; i < output.Length; i++)
        {
            if (commands[i] is { } command)
            {
                isWanted = command.Length == 0 || Echo().IsMatch(command) || MayPrint(command, target);
                label = Echo().Match(command) is { Success: true } echo ? echo.Groups["name"].Value : null;
            }

            if (commands[i] is not null || !isWanted)
            {
                output[i] = "";
            }
            else if (label is not null && output[i].Trim().Length > 0)
            {
                // cmd prints the reference itself for a variable that is not set.
                output[i] = output[i].Trim(' ', '"') == $"%{label}%" ? "" : $"{label}={SavedValue.Unquoted(output[i].TrimEnd())}";
                label = null;
            }
        }

        return output;
    }

    private static string? CommandOf(string line) => Prompt().Match(line) is { Success: true } prompt ? line[prompt.Length..].Trim() : null;

    /// <summary>PSModulePath and a user's own Path are lists of folders too, and only the command tells them from the machine's.</summary>
    private static bool MayPrint(string command, EditTarget target)
    {
        var isForUser = target.Scope == EditScope.UserPath;
        var asksAnother = Asked().Match(command) is { Success: true } asked && !asked.Groups["wanted"].Success;
        var asksElsewhere = (isForUser ? AsksMachine() : AsksUser()).IsMatch(command);
        return PrintsEnvironment().IsMatch(command) && !asksAnother && !asksElsewhere;
    }

    private static void BlankTranscriptBanners(string[] lines)
    {
        var rules = lines.Index().Where(line => line.Item.StartsWith("**********", StringComparison.Ordinal)).Select(line => line.Index);
        foreach (var pair in rules.ToList().Chunk(2).Where(pair => pair.Length == 2))
        {
            Array.Fill(lines, "", pair[0], pair[1] - pair[0] + 1);
        }
    }

    // A terminal's colours, and the fence around text that was copied from a wiki.
    [GeneratedRegex(@"\e\[[0-9;]*m|^```\w*\s*$")]
    private static partial Regex Decoration();

    [GeneratedRegex(@"^(\([^()]+\) )?(\[[^\]]+\]: )?(PS( [^<>|;]+)?|([\w.@\\-]+ )?[A-Za-z]:\\[^<>|;]*|>)>", RegexOptions.ExplicitCapture)]
    private static partial Regex Prompt();

    [GeneratedRegex(@"path|env|^(set|reg|type|cat|more|gc|get-content)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PrintsEnvironment();

    [GeneratedRegex("""(^\(?\$env:|^echo[ .]+"?%|GetEnvironmentVariable\(\s*["'])((?<wanted>path(ext)?)\b|\w)""", Options)]
    private static partial Regex Asked();

    // A registry key is named in what reg query and Get-ItemProperty print, unless only the value is picked out.
    [GeneratedRegex("""(,\s*["']|::)User\b|HKCU:.*(\)\.Path|-Expand)|ItemPropertyValue.*HKCU:""", Options)]
    private static partial Regex AsksUser();

    [GeneratedRegex("""(,\s*["']|::)Machine\b|HKLM:.*(\)\.Path|-Expand)|ItemPropertyValue.*HKLM:""", Options)]
    private static partial Regex AsksMachine();

    [GeneratedRegex("""^((echo|write-output|write-host)[ .]\s*)?"?(%(?<name>[^%:]+)%|\$env:(?<name>\w+))"?$""", Options)]
    private static partial Regex Echo();
}
