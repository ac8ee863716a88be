using System.Text.RegularExpressions;

namespace PathFleet.Core.HostLists.Formats;

/// <summary>The members that <c>net group</c> prints, in any language: a rule, then three accounts to a line.</summary>
internal static partial class NetGroup
{
    public static bool TryRead(string[] lines, HostListBuilder builder)
    {
        var rule = Array.FindIndex(lines, NetView.IsRule);
        if (!(rule < 0 ? IsAccountsAlone(lines) : IsMembersRule(lines, rule)))
        {
            return false;
        }

        builder.Note("Read as the output of net group.");
        var inMembers = rule < 0;
        foreach (var (index, line) in lines.Index())
        {
            if (NetView.IsRule(line))
            {
                inMembers = true;
            }
            else if (IsClosingMessage(line))
            {
                inMembers = false;
            }
            else if (inMembers && !ListText.IsNoise(line))
            {
                AddMembers(index + 1, line, builder);
            }
        }

        return true;
    }

    /// <summary>What is left when the lines were copied from the console, or went through findstr.</summary>
    private static bool IsAccountsAlone(string[] lines)
    {
        var content = lines.Where(line => !ListText.IsNoise(line) && !IsClosingMessage(line));
        return content.All(line => Members(line).All(IsComputer)) && content.Any(line => Members(line).Skip(1).Any());
    }

    // A table has its headings directly above the rule; net has a blank line there.
    private static bool IsMembersRule(string[] lines, int rule)
    {
        var hasComputers = lines.Skip(rule + 1).Any(line => Members(line).Any(IsComputer));
        var isLabelled = lines.Take(rule).Any(line => line.Trim() == "Members");
        return isLabelled || (hasComputers && (rule == 0 || string.IsNullOrWhiteSpace(lines[rule - 1])));
    }

    private static void AddMembers(int number, string line, HostListBuilder builder)
    {
        foreach (var member in Members(line))
        {
            if (IsComputer(member))
            {
                builder.Add(number, new HostFields(member));
            }
            else
            {
                builder.Reject(number, "A member on the line is no computer: its name does not end in $.");
            }
        }
    }

    private static IEnumerable<string> Members(string line) => Member().Matches(line).Select(member => member.Value);

    private static bool IsComputer(string member) => member.EndsWith('$') && !member.AsSpan().ContainsAny(",;|");

    private static bool IsClosingMessage(string line) => line.TrimEnd() is [.., '.' or '。'] && !line.Contains('$');

    // A user's name can hold single spaces.
    [GeneratedRegex(@"\S+((?<!\$) \S+)*", RegexOptions.ExplicitCapture)]
    private static partial Regex Member();
}
