using Microsoft.AspNetCore.Mvc;
using PathFleet.Audit.FleetViews;
using PathFleet.Changes.Review;
using PathFleet.Changes.Summary;
using PathFleet.Core.Consequences;
using PathFleet.Core.Fixes;
using PathFleet.Platform.Api;

namespace PathFleet.Pages.Changes;

/// <summary>Fills the form in for a move to another version, whose hosts are too many for an address.</summary>
internal sealed partial class NewModel
{
    private const int MostFolders = 50;

    /// <summary>The ways in which the hosts of a move spell their folder. The form holds one of them.</summary>
    internal IReadOnlyList<CommandMove> Ways { get; private set; } = [];

    internal int Way { get; private set; }

    public Task<IActionResult> OnGetMoveAsync(
        string? command, string? version, string? to, string? among, int way, [FromServices] CommandMoves moves, CancellationToken cancellationToken)
    {
        return AttemptAsync(FillInAsync, () => LoadAsync(cancellationToken));

        async Task<IActionResult> FillInAsync()
        {
            Ways = await moves.ListAsync(command ?? "", version ?? "", to ?? "", among, cancellationToken);
            Way = way;
            var move = Ways.ElementAtOrDefault(way) ?? throw Refusal.BadInput($"No host ran {command} {version} at its last scan.");
            var replacements = move.Folders.Take(MostFolders).Select(folder => new FixForm { Kind = FixKinds.Replace, Entry = folder, With = to });
            Title = $"Move {command} off {version}";
            return await ShowAsync(move.Variable is null ? [.. replacements] : [Set(move.Variable)], move.Hosts, cancellationToken);
        }
    }

    /// <summary>Takes up a plan's advice to set a variable, and not to replace the entry that is spelled through it.</summary>
    public Task<IActionResult> OnGetInsteadAsync(
        long change, string? row, string? variable, [FromServices] PlanSummaries summaries, [FromServices] PlanQueries plans, CancellationToken cancellationToken)
    {
        return AttemptAsync(FillInAsync, () => LoadAsync(cancellationToken));

        async Task<IActionResult> FillInAsync()
        {
            var summary = await summaries.GetAsync(change, cancellationToken);
            var move = summary.Warnings.FirstOrDefault(warning => warning.Id == row && warning.Instead?.Variable == variable)?.Instead
                ?? throw Refusal.BadInput($"Change {change} has no such advice.");
            Title = $"Set {move.Variable}";
            return await ShowAsync([Set(move)], await plans.NamesAsync(change, new ChangeHostFilter(Row: row), cancellationToken), cancellationToken);
        }
    }

    private static FixForm Set(VariableMove move) => new() { Kind = FixKinds.Set, Variable = move.Variable, Value = move.Value };

    private async Task<IActionResult> ShowAsync(List<FixForm> fixes, IEnumerable<string> hosts, CancellationToken cancellationToken)
    {
        Fixes = fixes;
        Targets = DraftTargets.Named;
        Hosts = string.Join('\n', hosts);
        await LoadAsync(cancellationToken);
        return Page();
    }
}
