using System.Text;
using System.Text.Json;
using PathFleet.Access.Roles;
using PathFleet.Changes.Summary;
using PathFleet.Platform.Api;

namespace PathFleet.Changes.Review;

/// <summary>A whole change as one file, to attach to a ticket.</summary>
internal sealed class ChangeExport(ChangeQueries changes, PlanQueries plans, PlanSummaries summaries)
{
    private static readonly CsvColumn<ChangeHostView>[] Columns =
    [
        new("Host", host => host.Name),
        new("State", host => host.State),
        new("Reason", host => host.Reason),
        new("Group", host => host.Group),
        new("Wave", host => host.Wave),
        new("Command changes", host => string.Join('\n', host.CommandChanges.Select(TicketText.Describe))),
        new("Type before", host => host.Before?.Type),
        new("Before", host => host.Before?.Raw),
        new("Type after", host => host.After?.Type),
        new("After", host => host.After?.Raw),
        new("Backup", host => host.Backup),
        new("Written (UTC)", host => host.WrittenAt),
        new("Services", host => string.Join('\n', host.Services.Select(TicketText.Describe))),
        new("Machine", host => host.Machine?.Name),
        new("Machine address", host => host.Machine?.Address),
        new("Machine warning", host => host.Machine?.Warning),
        new("Permissions", host => string.Join('\n', host.Permissions?.Rights.Select(PermissionRow.Describe) ?? [])),
        new("Commands", host => string.Join('\n', host.Permissions?.AllCommands() ?? [])),
    ];

    /// <param name="format"><c>text</c>, which is the default, <c>csv</c> or <c>json</c>.</param>
    public async Task<IResult> DownloadAsync(Actor actor, long id, string? format, CancellationToken cancellationToken)
    {
        var change = await changes.GetAsync(actor, id, cancellationToken);
        var summary = await summaries.GetAsync(id, cancellationToken);
        var hosts = plans.AllHostsAsync(id, cancellationToken);
        return format?.ToLowerInvariant() switch
        {
            null or "" or "text" => TypedResults.Stream(WriteTextAsync, "text/plain; charset=utf-8", $"change-{id}.txt"),
            "csv" => Csv.Download($"change-{id}.csv", hosts, Columns),
            "json" => TypedResults.Stream(body => JsonSerializer.SerializeAsync(body, new { summary, change, hosts }, ApiJson.Options, cancellationToken), "application/json", $"change-{id}.json"),
            _ => throw Refusal.BadInput($"'{format}' is not a valid format. Use one of: text, csv, json."),
        };

        async Task WriteTextAsync(Stream body)
        {
            await using var writer = new StreamWriter(body, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\r\n" };
            await foreach (var line in TicketText.LinesAsync(change, summary, hosts))
            {
                await writer.WriteLineAsync(line.AsMemory(), cancellationToken);
            }
        }
    }
}
