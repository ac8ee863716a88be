using PathFleet.Core.Rules;
using PathFleet.Platform.Api;

namespace PathFleet.Tests.Audit.Reports;

[Trait("Runs", "once")]
public sealed class CsvTests
{
    [Theory]
    [InlineData(@"C:\Tools", @"C:\Tools")]
    [InlineData(@"C:\a-b\c=d", @"C:\a-b\c=d")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+1", "'+1")]
    [InlineData("-1", "'-1")]
    [InlineData("@SUM(1)", "'@SUM(1)")]
    [InlineData("＝1", "'＝1")]
    [InlineData(" =1", "' =1")]
    [InlineData("\t=1", "\"'\t=1\"")]
    [InlineData("\"=1\"", "\"'\"\"=1\"\"\"")]
    [InlineData("a,b", "\"a,b\"")]
    [InlineData("a;=1", "\"a;'=1\"")]
    [InlineData("a\r\n=1", "\"a\r\n'=1\"")]
    public void Text_never_starts_a_formula_whichever_separator_the_spreadsheet_expects(string text, string cell) => Assert.Equal(cell, Cell(text));

    [Fact]
    public void Numbers_times_and_names_are_written_as_a_spreadsheet_reads_them() => Assert.Equal(
        ["-5", "2026-03-04 04:06:07", "warning", "true"],
        new object[] { -5, new DateTimeOffset(2026, 3, 4, 5, 6, 7, TimeSpan.FromHours(1)), Severity.Warning, true }.Select(Cell));

    private static string Cell(object value)
    {
        using var text = new StringWriter();
        Csv.Write(text, [value], [new CsvColumn<object>("h", row => row)]);
        return text.ToString()["h\r\n".Length..^"\r\n".Length];
    }
}
