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
            [var first, ..] when first.StartsWith("$ANSIBLE_VAULT", StringComparison.Ordinal) =>
                "encrypted with Ansible Vault. Import the output of ansible-inventory --list instead",
            [var only] when Ciphertext().IsMatch(only) => "encrypted, as mRemoteNG can save it. Export the hosts as CSV",
            [var first, ..] when first.StartsWith("%PDF", StringComparison.Ordinal) || first.StartsWith(@"{\rtf", StringComparison.Ordinal) =>
                "a PDF or RTF document. Save it as CSV, text, JSON or xlsx",
            _ when start.Contains("hosts:") && start.Count(line => line.EndsWith(':')) > 1 =>
                "YAML whose hosts are in no group. In an Ansible inventory they go below all:",
            _ => null,
        };
        if (cause is not null)
        {
            throw new HostListException($"The file is {cause}.");
        }
    }

    [GeneratedRegex(@"^<(\?xml|!doctype|html|objs|table)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Markup();

    [GeneratedRegex("^[A-Za-z0-9+/]{300,}=*$")]
    private static partial Regex Ciphertext();
}
