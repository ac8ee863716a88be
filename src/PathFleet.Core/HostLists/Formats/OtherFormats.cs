using System.Text.RegularExpressions;

namespace PathFleet.Core.HostLists.Formats;

/// <summary>Names the formats that are not read, whose words would otherwise pass for hosts.</summary>
internal static partial class OtherFormats
{
    public static void Refuse(string[] lines)
    {
        var start = lines.Where(line => !ListText.IsNoise(line)).Take(20).Select(line => line.Trim()).ToList();
        var cause = start switch
        {
            [var first, ..] when Markup().IsMatch(first) => "XML or HTML. Save it as CSV, text, JSON or xlsx",
            [var first, ..] when first.StartsWith("%PDF", StringComparison.Ordinal) || first.StartsWith(@"{\rtf", StringComparison.Ordinal) =>
                "a PDF or RTF document. Save it as CSV, text, JSON or xlsx",
            _ when start.Contains("hosts:") && start.Count(line => line.EndsWith(':')) > 1 =>
                "a YAML inventory. Import the output of ansible-inventory --list instead",
            _ => null,
        };
        if (cause is not null)
        {
            throw new HostListException($"The file is {cause}.");
        }
    }

    [GeneratedRegex(@"^<(\?xml|!doctype|html|objs|table)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Markup();
}
