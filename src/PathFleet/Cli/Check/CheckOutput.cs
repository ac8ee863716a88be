using System.Text;
using System.Text.Json;
using PathFleet.Audit.HostViews;
using PathFleet.Platform.Api;

namespace PathFleet.Cli.Check;

internal static class CheckOutput
{
    private static readonly JsonSerializerOptions Indented = new(ApiJson.Options) { WriteIndented = true };

    private static readonly CsvColumn<Row>[] Columns =
    [
        new("host", row => row.Host.Name),
        new("status", row => row.Host.Status),
        new("rule", row => row.Finding?.Rule ?? row.Host.Error?.Kind),
        new("severity", row => row.Finding?.Severity),
        new("entry", row => row.Finding?.Entry),
        new("text", row => row.Finding?.Entry is { } index ? row.Host.Path!.Entries[index].Raw : null),
        new("message", row => row.Host.Error is { } error ? $"{error.Message} {error.Remedy}" : row.Finding?.Message),
        new("fix", row => row.Finding?.Fix),
    ];

    private static readonly CsvColumn<Row>[] ProposalColumns =
    [
        new("outcome", row => row.Host.Proposed?.Outcome),
        new("proposed", row => row.Host.Proposed?.Raw),
        new("proposedType", row => row.Host.Proposed?.Type),
    ];

    public static void Write(IReadOnlyList<CheckedHost> hosts, CheckFormat format, bool listEntries)
    {
        // A file or pipe gets UTF-8, whatever the console's code page can hold.
        using var redirected = Console.IsOutputRedirected ? new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false)) : null;
        var output = redirected ?? Console.Out;
        switch (format)
        {
            case CheckFormat.Json:
                output.WriteLine(JsonSerializer.Serialize(hosts, Indented));
                break;
            case CheckFormat.Csv:
                // A host with no finding still has its row.
                var rows = hosts.SelectMany(host => host.Findings.DefaultIfEmpty(), (host, finding) => new Row(host, finding));
                Csv.Write(output, rows, hosts.Any(host => host.Proposed is not null) ? [.. Columns, .. ProposalColumns] : Columns);
                break;
            default:
                new CheckTable(new Screen(output, isTerminal: redirected is null)).Write(hosts, listEntries);
                break;
        }
    }

    private sealed record Row(CheckedHost Host, FindingView? Finding);
}

internal enum CheckFormat
{
    Table,
    Json,
    Csv,
}
