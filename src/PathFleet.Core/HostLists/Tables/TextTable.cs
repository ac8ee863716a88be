using PathFleet.Core.HostLists.Formats;

namespace PathFleet.Core.HostLists.Tables;

/// <summary>Text with headings. The way of splitting it that finds the best header is the right one.</summary>
internal static class TextTable
{
    public static bool StartsWithHeadings(string[] lines)
    {
        var first = lines.FirstOrDefault(line => !ListText.IsNoise(line)) ?? "";
        var cells = first.Split([',', ';', '\t', '|'], HostListLimits.MaxColumns);
        return !first.AsSpan().ContainsAny(":=[") && cells is [{ Length: > 0 }, _, ..]
            && cells.Any(cell => Headings.RoleOf(cell).NamesHost());
    }

    public static bool TryRead(string[] lines, HostListBuilder builder)
    {
        var (header, rows) = DelimitedRows.Separators(lines).Select(separator => DelimitedRows.Read(lines, separator))
            .Select(rows => (Header: Header.Find(rows, builder.Options.Column), Rows: rows))
            .Concat(AlignedRows.Readings(lines, builder.Options.Column))
            .Where(reading => reading.Header is not null)
            .OrderByDescending(reading => reading.Header!.Score)
            .FirstOrDefault();
        if (header is null)
        {
            return false;
        }

        if (header.Row.Cells.Length > 1)
        {
            HeadedTable.Load(header, rows, builder);
        }
        else
        {
            // One heading over a list: its lines may still have remarks, or several names.
            var heading = header.Row[0];
            var names = lines.Select((line, index) =>
                line.Trim(' ', '"').Equals(heading, StringComparison.OrdinalIgnoreCase) || (index < header.Row.Line && !NameCell.LooksLikeHost(line)) ? "" : line);
            if (builder.Options.Column is not (null or "1") && header.BestRole != ColumnRole.Chosen)
            {
                throw ColumnChoice.NoSuchColumn([heading]);
            }

            ColumnChoice.RefuseSecret(heading);
            builder.UseColumn(heading, []);
            builder.Note($"Line {header.Row.Line} was taken for a heading.");
            BareList.Read([.. names], builder, underHeading: true);
        }

        return true;
    }
}
