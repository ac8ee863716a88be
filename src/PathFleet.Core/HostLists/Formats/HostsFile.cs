using System.Net;
using System.Text.RegularExpressions;

namespace PathFleet.Core.HostLists.Formats;

/// <summary>A hosts file: an address, its name and its aliases on each line. The name is what gets dialled.</summary>
internal static partial class HostsFile
{
    private const int SampledLines = 200;

    public static bool TryRead(string[] lines, HostListBuilder builder)
    {
        var entries = lines.Index().Where(line => !ListText.IsNoise(line.Item))
            .Select(line => (Line: line.Index + 1, Words: Words(line.Item)));
        var sample = entries.Take(SampledLines).Select(entry => entry.Words).ToList();
        var mapped = sample.FindAll(words => AddressOf(words) is not null);
        var isStock = lines.Take(SampledLines).Any(StockLine().IsMatch)
            || mapped.Exists(words => words[0] is "127.0.0.1" or "::1" || ToolHost.IsLoopbackName(words[1]));
        var isPlain = mapped.Count == sample.Count && mapped.Count(words => NameCell.LooksLikeHost(words[1])) * 2 > mapped.Count;
        if (mapped.Count * 2 <= sample.Count || !(isStock || isPlain))
        {
            return false;
        }

        builder.Note("Read as a hosts file. Each line gives one host, which is dialled by its name.");
        foreach (var (line, words) in entries)
        {
            if (AddressOf(words) is not { } address)
            {
                builder.Reject(line, "The line is not an address followed by a name.");
            }
            else if (LeadsNowhere(address) || ToolHost.IsLoopbackName(words[1]))
            {
                builder.Reject(line, "The line gives a loopback, blocked or multicast name, not a host.");
            }
            else
            {
                var sameHost = words.Skip(1).Where(name => NameCell.FirstLabel(name) == NameCell.FirstLabel(words[1]));
                builder.Add(line, new HostFields(sameHost.MaxBy(name => name.Length)!));
            }
        }

        return true;
    }

    private static string[] Words(string line) => line.Split('#')[0].Split([' ', '\t'], 50, StringSplitOptions.RemoveEmptyEntries);

    private static IPAddress? AddressOf(string[] words)
    {
        if (words is not [var first, var second, ..] || NameCell.IsAddress(second))
        {
            return null;
        }

        var withoutZone = first.Split('%')[0];
        return HostName.IsValid(withoutZone) && IPAddress.TryParse(withoutZone, out var address) ? address : null;
    }

    private static bool LeadsNowhere(IPAddress address) =>
        IPAddress.IsLoopback(address) || address.IsIPv6Multicast
        || address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any) || address.Equals(IPAddress.Broadcast);

    // Windows has the line, but as a remark.
    [GeneratedRegex(@"^[#\s]*127\.0\.0\.1\s+localhost")]
    private static partial Regex StockLine();
}
