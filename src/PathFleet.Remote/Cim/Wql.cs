namespace PathFleet.Remote.Cim;

internal static class Wql
{
    /// <summary>WMI refuses a longer query.</summary>
    public const int MaxLength = 16_384;

    /// <summary>A query with equality conditions only, so no text in a value can act as a pattern.</summary>
    public static string Select(string properties, string className, params (string Property, string Value)[] where) =>
        $"SELECT {properties} FROM {className}"
        + (where.Length == 0 ? "" : " WHERE " + string.Join(" AND ", where.Select(term => $"{term.Property} = {Quote(term.Value)}")));

    /// <summary>As <see cref="Select"/>, for the rows in which <paramref name="property"/> also has one of <paramref name="values"/>.</summary>
    public static string SelectAny(
        string properties, string className, string property, IReadOnlyList<string> values, params (string Property, string Value)[] where)
    {
        if (values is [var only])
        {
            return Select(properties, className, [.. where, (property, only)]);
        }

        var any = string.Join(" OR ", values.Select(value => $"{property} = {Quote(value)}"));
        return Select(properties, className, where) + (where.Length == 0 ? $" WHERE {any}" : $" AND ({any})");
    }

    private static string Quote(string text) => $"'{text.Replace(@"\", @"\\").Replace("'", @"\'").Replace("\"", "\\\"")}'";
}
