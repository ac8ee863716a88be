using PathFleet.Audit.HostViews;
using PathFleet.Core.Fixes;
using PathFleet.Core.History;
using PathFleet.Core.Paths;
using PathFleet.Core.Rules;
using PathFleet.Platform.Api;
using Spectre.Console;

namespace PathFleet.Cli.Check;

/// <summary>The report for people. Entries are numbered from 1.</summary>
internal sealed class CheckTable(Screen screen)
{
    private const int MostCommandChanges = 30;

    private static readonly Style Bold = new(decoration: Decoration.Bold);
    private static readonly Style Dim = new(decoration: Decoration.Dim);
    private static readonly Style Red = new(Color.Red);
    private static readonly Style Yellow = new(Color.Olive);
    private static readonly Style Green = new(Color.Green);
    private static readonly Style Blue = new(Color.Teal);

    public void Write(IReadOnlyList<CheckedHost> hosts, bool listEntries)
    {
        foreach (var host in hosts)
        {
            if (host.Error is { } error)
            {
                screen.Line(new Cell(host.Name, Bold), "  ", new Cell(error.Kind, Red));
                screen.Rows([[$"{error.Message} {error.Remedy}"]]);
            }
            else
            {
                WriteHost(host, listEntries);
            }

            screen.Line();
        }

        var severities = hosts.SelectMany(host => host.Findings).CountBy(finding => finding.Severity).ToDictionary();
        var failed = hosts.Count(host => host.Error is not null);
        screen.Line(hosts is [{ IsOffline: true }] ? "Checked offline, so no folder is known: " : $"{hosts.Count - failed:N0} of {Count(hosts.Count, "host")} checked: ",
            $"{Count(severities.GetValueOrDefault(Severity.Error), "error")}, {Count(severities.GetValueOrDefault(Severity.Warning), "warning")}, {severities.GetValueOrDefault(Severity.Info):N0} info.");
    }

    private static string Count(int number, string noun) => $"{number:N0} {noun}{(number == 1 ? "" : "s")}";

    /// <summary>Quoted where it is blank or padded, which would not be seen otherwise.</summary>
    private static string Shown(string entry) => entry.Length > 0 && entry.Trim() == entry ? entry : $"'{entry}'";

    private static Cell[] EntryRow(EntryView entry, int index) =>
    [
        new($"{index + 1}", Dim),
        new(entry.Folder.ToKebab(), entry.Folder switch { EntryState.Exists => Green, EntryState.Missing => Red, _ => Dim }),
        entry.Raw == entry.Expanded ? Shown(entry.Raw) : $"{Shown(entry.Raw)} = {entry.Expanded}",
    ];

    private static Cell[] FindingRow(FindingView finding) =>
    [
        new($"{finding.Entry + 1}", Dim),
        new(finding.Severity.ToKebab(), finding.Severity switch { Severity.Error => Red, Severity.Warning => Yellow, _ => Blue }),
        finding.Rule,
        finding.Fix is null ? finding.Message : $"{finding.Message} Fix: {finding.Fix}.",
    ];

    private void WriteHost(CheckedHost host, bool listEntries)
    {
        var size = host.Path is { } path
            ? $"{path.Type}, {path.Entries.Count:N0} {(path.Entries.Count == 1 ? "entry" : "entries")}, {Count(path.Length, "character")} ({path.ExpandedLength:N0} expanded)"
            : "has no PATH";
        screen.Line(new Cell(host.Name, Bold), $"  {size}", new Cell(host.Findings.Count == 0 ? "  no findings" : "", Green));
        if (listEntries && host.Path is { Entries.Count: > 0 })
        {
            screen.Rows([.. host.Path.Entries.Select(EntryRow)]);
            if (host.Findings.Count > 0)
            {
                screen.Line();
            }
        }

        screen.Rows([.. host.Findings.Select(FindingRow)]);
        if (host.Proposed is { } proposal)
        {
            screen.Line();
            WriteProposal(proposal);
            screen.Rows([.. proposal.Notes.Select(note => new Cell[] { new("note", Blue), note })]);
        }
    }

    private void WriteProposal(Proposal proposal)
    {
        if (proposal.Outcome != PlanOutcome.Changed)
        {
            screen.Line("  ", proposal.Reason is null ? "The fixes would change nothing." : new Cell("Refused: ", Red), proposal.Reason ?? "");
            return;
        }

        screen.Line("  ", new Cell("Proposed", Bold), $", not written: {proposal.Type}, {Count(proposal.Raw!.Length, "character")}");
        var edits = proposal.Diff.Lines.Where(line => line.Kind != DiffKind.Kept).Select(line => new Cell[]
        {
            new(line.Kind.ToKebab(), line.Kind switch { DiffKind.Added => Green, DiffKind.Removed => Red, _ => Yellow }),
            Shown(line.Entry),
        });
        var commands = proposal.CommandChanges.Take(MostCommandChanges)
            .Select(change => $"{change.Command}: {change.Before ?? "not found"} -> {change.After ?? "not found"}"
                + (change.Note is null ? "" : $" ({change.Note})"))
            .Concat(proposal.CommandChanges.Count > MostCommandChanges ? [$"and {proposal.CommandChanges.Count - MostCommandChanges:N0} more, which --format json lists"] : []);
        screen.Rows([.. edits, .. commands.Select(text => new Cell[] { new("command", Yellow), text })]);
        screen.Line("  ", proposal.Raw);
    }
}
