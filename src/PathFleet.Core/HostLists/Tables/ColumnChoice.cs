using System.Globalization;
using System.Text.RegularExpressions;

namespace PathFleet.Core.HostLists.Tables;

/// <summary>The column that the user chose for names. Names are stored and shown, so it can never be one of passwords.</summary>
internal static partial class ColumnChoice
{
    /// <summary>From 0; null when the choice is a heading, or there is none.</summary>
    public static int? Index(string? choice) =>
        int.TryParse(choice, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number > 0 ? number - 1 : null;

    public static bool Matches(string? choice, string heading) =>
        choice is not null && Index(choice) is null && heading.Trim().Equals(choice, StringComparison.OrdinalIgnoreCase);

    public static string Number(int column) => (column + 1).ToString(CultureInfo.InvariantCulture);

    /// <summary>A row of data can pass for the headings, so a cell that does not read like a heading is not shown.</summary>
    public static string Label(Header header, int column)
    {
        var heading = header.Row[column];
        var isShown = header.Roles[column] != ColumnRole.None || Wordlike().IsMatch(heading);
        var isUnique = header.Row.Cells.Count(other => other.Equals(heading, StringComparison.OrdinalIgnoreCase)) == 1;
        return isShown && isUnique ? heading : Number(column);
    }

    public static bool IsSecret(string heading) => Secret().IsMatch(heading);

    public static void RefuseSecret(string heading)
    {
        if (IsSecret(heading))
        {
            throw new HostListException("The chosen column seems to hold passwords, so it is not read.");
        }
    }

    public static HostListException NoSuchColumn(IEnumerable<string> columns) => new(columns.Any()
        ? $"The list has no such column of names. Choose one of: {string.Join(", ", columns)}."
        : "The list has no such column. Leave the column out.");

    [GeneratedRegex(@"^\p{L}[\p{L} _()/-]{0,60}[0-9]?$")]
    private static partial Regex Wordlike();

    [GeneratedRegex(
        @"pass(w|e\b|ph|code|\b)|pwd|\bpw\b|secret|token|key\b|community|kennwort|contrase|senha|wachtwoord|hasło|lösenord|пароль|密码|パスワード",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant)]
    private static partial Regex Secret();
}
