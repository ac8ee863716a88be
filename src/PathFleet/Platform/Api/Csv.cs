using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using CsvHelper;

namespace PathFleet.Platform.Api;

/// <param name="Value">Text, a number, a time, an enum member or null.</param>
internal sealed record CsvColumn<T>(string Header, Func<T, object?> Value);

/// <summary>Tables for a spreadsheet, in which text from a host can never become a formula.</summary>
internal static partial class Csv
{
    private static readonly CsvWriterOptions Dialect = new() { NewLine = "\r\n" };

    public static bool IsAskedFor(string? format) => format?.ToLowerInvariant() switch
    {
        null or "" or "json" => false,
        "csv" => true,
        _ => throw Refusal.BadInput($"'{format}' is not a valid format. Use one of: json, csv."),
    };

    public static IResult Download<T>(string fileName, IAsyncEnumerable<T> rows, IReadOnlyList<CsvColumn<T>> columns) => new Attachment<T>(fileName, rows, columns);

    /// <summary>Every row as a file, or one page of them as JSON.</summary>
    public static IResult OrList<T>(string? format, string name, IReadOnlyList<T> rows, IReadOnlyList<CsvColumn<T>> columns, Paging paging) =>
        IsAskedFor(format) ? Download($"pathfleet-{name}.csv", rows.ToAsyncEnumerable(), columns) : TypedResults.Ok(paging.Slice(rows));

    public static RouteHandlerBuilder ProducesListOrCsv<T>(this RouteHandlerBuilder route) =>
        route.Produces<ListReply<T>>(StatusCodes.Status200OK, "application/json", "text/csv");

    /// <summary>Starts with a byte order mark, without which Excel does not take the file for UTF-8.</summary>
    public static async Task WriteAsync<T>(Stream output, IAsyncEnumerable<T> rows, IReadOnlyList<CsvColumn<T>> columns, CancellationToken cancellationToken)
    {
        await using var text = new StreamWriter(output, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true), bufferSize: 16 * 1024, leaveOpen: true);
        await using var csv = CsvWriter.Create(text, Dialect, leaveOpen: true);
        AddCells(csv, columns.Select(column => column.Header));
        await csv.EndRecordAsync(cancellationToken);
        await foreach (var row in rows.WithCancellation(cancellationToken))
        {
            cancellationToken.ThrowIfCancellationRequested();
            AddCells(csv, columns.Select(column => column.Value(row)));
            await csv.EndRecordAsync(cancellationToken);
        }
    }

    public static void Write<T>(TextWriter output, IEnumerable<T> rows, IReadOnlyList<CsvColumn<T>> columns)
    {
        using var csv = CsvWriter.Create(output, Dialect, leaveOpen: true);
        AddCells(csv, columns.Select(column => column.Header));
        csv.EndRecord();
        foreach (var row in rows)
        {
            AddCells(csv, columns.Select(column => column.Value(row)));
            csv.EndRecord();
        }
    }

    private static void AddCells(CsvWriter csv, IEnumerable<object?> cells)
    {
        foreach (var cell in cells)
        {
            var text = cell switch
            {
                null => "",
                bool flag => flag ? "true" : "false",
                Enum member => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString()),
                DateTimeOffset time => time.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
                int or long or double => Convert.ToString(cell, CultureInfo.InvariantCulture),
                _ => FormulaStart().Replace($"{cell}", "'"),
            };
            csv.WriteField(text, text.AsSpan().ContainsAny(';', '\t') ? CsvQuoting.Always : CsvQuoting.WhenNeeded);
        }
    }

    // Where the list separator is a semicolon, Excel ignores our quotes and starts a cell after each semicolon and line break too.
    [GeneratedRegex("""^(?=[\t\r\n]|[\s"]*[-=+@＝＋－＠])|(?<=[;\r\n])(?=[ \t"]*[-=+@＝＋－＠])""")]
    private static partial Regex FormulaStart();

    private sealed class Attachment<T>(string fileName, IAsyncEnumerable<T> rows, IReadOnlyList<CsvColumn<T>> columns) : IResult
    {
        public Task ExecuteAsync(HttpContext httpContext) => TypedResults
            .Stream(body => WriteAsync(body, rows, columns, httpContext.RequestAborted), "text/csv; charset=utf-8", fileName)
            .ExecuteAsync(httpContext);
    }
}
