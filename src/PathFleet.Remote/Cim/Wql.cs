namespace PathFleet.Remote.Cim;

internal static class Wql
{
    /// <summary>WMI refuses a longer query.</summary>
    public const int MaxLength = 16_384;

    /// <summary>A query with equality conditions only, so no text in a value can act as a pattern.</summary>
    public static string Select(string properties, string className, params (string Property, string Value)[] where) =>
        $"SELECT {properties} FROM {className}"
        + (where.Length == 0 ? "" : " WHERE " + string.Join(" AND ", where.Select(term => $"{term.Property} = {Quote(term.Value)}")));

    private static string Quote(string text) => $"'{text.Replace(@"\", @"\\").Replace("'", @"\'").Replace("\"", "\\\"")}'";
}
