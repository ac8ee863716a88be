using PathFleet.Core.Paths;
using Spectre.Console;

namespace PathFleet.Cli.Check;

/// <summary>
/// Coloured and wrapped on a terminal; elsewhere plain, with each row on one line for grep. Text is never read as markup,
/// and its control characters never reach the terminal.
/// </summary>
internal sealed class Screen(TextWriter output, bool isTerminal)
{
    private const string Gap = "  ";

    private readonly IAnsiConsole? _terminal = isTerminal ? AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(output) }) : null;

    /// <summary>Never broken by us, so that a value can be copied from it.</summary>
    public void Line(params Cell[] cells)
    {
        foreach (var cell in cells)
        {
            if (_terminal is not null && cell.Style is { } style)
            {
                _terminal.Write(new Text(cell.Shown, style));
            }
            else
            {
                output.Write(cell.Shown);
            }
        }

        output.WriteLine();
    }

    /// <summary>Indented columns, of which only the last wraps.</summary>
    public void Rows(IReadOnlyList<Cell[]> rows)
    {
        if (rows.Count == 0)
        {
            return;
        }

        var widths = Enumerable.Range(0, rows[0].Length - 1).Select(column => rows.Max(row => row[column].Shown.Length)).ToList();
        if (_terminal is null)
        {
            foreach (var row in rows)
            {
                output.WriteLine(Gap + string.Concat(widths.Select((width, column) => row[column].Shown.PadRight(width) + Gap)) + row[^1].Shown);
            }

            return;
        }

        var grid = new Grid();
        widths.ForEach(width => grid.AddColumn(new GridColumn { Width = Math.Max(width, 1), NoWrap = true, Padding = new Padding(Gap.Length, 0, 0, 0) }));
        grid.AddColumn(new GridColumn { Padding = new Padding(Gap.Length, 0, 0, 0) });
        foreach (var row in rows)
        {
            grid.AddRow([.. row.Select(cell => new Text(cell.Shown, cell.Style))]);
        }

        _terminal.Write(grid);
    }
}

internal readonly record struct Cell(string Text, Style? Style = null)
{
    public string Shown => PathText.Visible(Text);

    public static implicit operator Cell(string text) => new(text);
}
