using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using PathFleet.Core.HostLists.Tables;

namespace PathFleet.Core.HostLists.Formats;

/// <summary>An Excel workbook: the chosen sheet, RVTools' vInfo, the sheets with the best heading for hosts, or its only one.</summary>
internal static class Workbook
{
    private const int MaxCells = 30_000_000;

    // ExcelDataReader asks for Windows-1252 whatever the file holds.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool Recognises(ReadOnlySpan<byte> content) => IsZip(content) || content is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static void Read(byte[] content, HostListBuilder builder)
    {
        var (names, sheets) = ReadSheets(content, builder.Options);
        var best = sheets.Min(sheet => sheet.Header?.BestRole);
        var chosen = sheets.FindAll(sheet => sheet.Header?.BestRole == best);
        if (best is null && chosen.Count > 1)
        {
            throw new HostListException("The workbook has several sheets, and none has a heading such as Name or Computer Name. "
                + $"Add one above the hosts, or choose the sheet: {string.Join(", ", names)}.");
        }

        builder.Reading = builder.Reading with { Sheet = chosen.FirstOrDefault()?.Name, Sheets = names };
        chosen.ForEach(sheet => builder.Note($"Read the sheet '{sheet.Name}'."));
        if (names.Except(chosen.Select(sheet => sheet.Name)).ToList() is { Count: > 0 } others)
        {
            builder.Note($"Other sheets were left out: {string.Join(", ", others)}.");
        }

        foreach (var sheet in chosen)
        {
            builder.Place = chosen.Count > 1 ? $"Sheet '{sheet.Name}': " : "";
            Load(sheet, builder);
        }
    }

    private static bool IsZip(ReadOnlySpan<byte> content) => content is [(byte)'P', (byte)'K', 3, 4, ..];

    private static void Load(Sheet sheet, HostListBuilder builder)
    {
        if (sheet.Header is { Width: > 1 } header)
        {
            HeadedTable.Load(header, sheet.Rows, builder);
            return;
        }

        // With no headings, or one column, the sheet is read as it would be if it were copied and pasted.
        var lines = new string[sheet.Rows[^1].Line];
        sheet.Rows.ForEach(row => lines[row.Line - 1] = string.Join('\t', row.Cells).Replace('\n', ' ').TrimEnd());
        HostListReader.ReadText(string.Join('\n', lines), builder);
    }

    private static (List<string> Names, List<Sheet> Sheets) ReadSheets(byte[] content, HostListOptions options)
    {
        try
        {
            RefuseLargeArchive(content);
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(content));
            var names = VisibleNames(reader);
            var only = OnlySheet(names, options.Sheet);
            var sheets = new List<Sheet>();
            do
            {
                if (IsVisible(reader) && (only is null || reader.Name == only) && ReadRows(reader) is { Count: > 0 } rows)
                {
                    sheets.Add(new Sheet(reader.Name, rows, Header.Find(rows, options.Column)));
                }
            }
            while (reader.NextResult());
            return (names, sheets);
        }
        catch (InvalidPasswordException)
        {
            throw new HostListException("The workbook is protected by a password. Save a copy without one.");
        }
        catch (Exception exception) when (exception is not (HostListException or OutOfMemoryException))
        {
            // The library throws exceptions of many kinds for a damaged file.
            throw new HostListException("The file is a damaged workbook, or an archive or document of another kind. Save it as xlsx or CSV.");
        }
    }

    private static bool IsVisible(IExcelDataReader reader) => reader.VisibleState is null or "visible";

    private static List<string> VisibleNames(IExcelDataReader reader)
    {
        var names = new List<string>();
        do
        {
            if (IsVisible(reader))
            {
                names.Add(reader.Name);
            }
        }
        while (reader.NextResult());
        reader.Reset();
        return names;
    }

    private static string? OnlySheet(List<string> names, string? choice)
    {
        if (choice is null)
        {
            // The other sheets of RVTools list disks, hypervisors and warnings, some under better headings.
            return names.Find(name => name.ToLowerInvariant() is "vinfo" or "tabvinfo");
        }

        return names.Find(name => name.Trim().Equals(choice, StringComparison.OrdinalIgnoreCase))
            ?? throw new HostListException($"The workbook has no such sheet. Choose one of: {string.Join(", ", names)}.");
    }

    private static void RefuseLargeArchive(byte[] content)
    {
        // The declared sizes can be trusted: the framework unpacks no further than they say.
        using var archive = IsZip(content) ? new ZipArchive(new MemoryStream(content)) : null;
        if (archive?.Entries.Sum(entry => (double)entry.Length) > HostListLimits.MaxUnpackedBytes)
        {
            throw new HostListException($"The workbook unpacks to more than {HostListLimits.MaxUnpackedBytes >> 20} MB. Save the sheet of hosts alone, or as CSV.", tooLarge: true);
        }
    }

    private static List<Row> ReadRows(IExcelDataReader reader)
    {
        if ((long)reader.RowCount * reader.FieldCount > MaxCells || reader.RowCount > HostListLimits.MaxLines)
        {
            throw new HostListException($"The sheet '{reader.Name}' spans more than {MaxCells / 1_000_000} million cells. Copy the hosts to a new one.", tooLarge: true);
        }

        var rows = new List<Row>();
        for (var line = 1; reader.Read(); line++)
        {
            var cells = new string[Math.Min(reader.FieldCount, HostListLimits.MaxColumns)];
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = ListText.Clean(Convert.ToString(reader.GetValue(column), CultureInfo.InvariantCulture) ?? "").Trim();
            }

            if (Array.Exists(cells, cell => cell.Length > 0))
            {
                rows.Add(rows.Count <= HostListLimits.MaxRows + Header.SearchedRows ? new Row(line, cells) : throw HostListLimits.TooManyRows());
            }
        }

        return rows;
    }

    private sealed record Sheet(string Name, List<Row> Rows, Header? Header);
}
