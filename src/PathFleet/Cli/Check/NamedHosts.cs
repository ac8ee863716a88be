using System.Globalization;
using PathFleet.Core.HostLists;
using PathFleet.Core.Paths;
using PathFleet.Platform.Api;

namespace PathFleet.Cli.Check;

/// <summary>The hosts on the command line and then those of a list, each once.</summary>
internal static class NamedHosts
{
    /// <summary>Reports the list's bad rows on standard error; a bad argument is a refusal.</summary>
    public static async Task<HostList> ReadAsync(
        IEnumerable<string> arguments, string? listFile, HostListOptions options, CancellationToken cancellationToken)
    {
        var named = arguments.Select(FromArgument).ToList();
        var list = new HostList([], [], []);
        if (listFile is not null)
        {
            var content = await InputFile.ReadAsync(listFile, cancellationToken);
            list = InputFile.Understand(InputFile.Label(listFile), () => HostListReader.Read(content, options));
            if (list.Reading.EncodingGuessed)
            {
                await Console.Error.WriteLineAsync($"pathfleet: {InputFile.Label(listFile)}: its encoding is a guess. Name it with --encoding.");
            }

            foreach (var row in list.Rejected)
            {
                await Console.Error.WriteLineAsync($"pathfleet: {InputFile.Label(listFile)}, line {row.Line}: {row.Reason}");
            }
        }

        return list with { Hosts = [.. named.Concat(list.Hosts).DistinctBy(host => (host.Name, host.Port))] };
    }

    private static ListedHost FromArgument(string argument)
    {
        var (text, port) = NameCell.Unwrap(argument);
        var shown = PathText.Visible(argument);
        return argument.StartsWith('-') ? throw Refusal.BadInput($"'{shown.Split('=')[0]}' is not an option. See --help.")
            : !HostName.TryNormalise(text, out var name, out var problem) ? throw Refusal.BadInput($"The host name '{shown}' {problem}.")
            : port is null ? new ListedHost(0, name, null, null, null, null, [])
            : ushort.TryParse(port, CultureInfo.InvariantCulture, out var number) && number > 0 ? new ListedHost(0, name, null, number, null, null, [])
            : throw Refusal.BadInput($"The port in '{shown}' must be from 1 to 65535.");
    }
}
