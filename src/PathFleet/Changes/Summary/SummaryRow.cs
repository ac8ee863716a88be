using System.Text.Json.Serialization;

namespace PathFleet.Changes.Summary;

internal enum Risk
{
    Harmless,

    /// <summary>Something changes that was not proven dead, or could not be looked at.</summary>
    Caution,

    /// <summary>Something that works now will stop working, or is likely to.</summary>
    Danger,
}

/// <summary>One kind of edit or consequence, over all the hosts that have it.</summary>
internal abstract class SummaryRow(HostSet set)
{
    /// <summary>Names its hosts, to list them or leave them out. Null when they are not among those to write.</summary>
    public string? Id => set.Groups.Count == 0 ? null : set.Id;

    public abstract Risk Risk { get; }

    /// <summary>The whole row as a sentence.</summary>
    public abstract string Message { get; }

    public virtual int Hosts => set.Count;

    /// <summary>How many of the hosts have each of their commonest tags.</summary>
    public IReadOnlyDictionary<string, int> Tags => set.Tags;

    [JsonIgnore]
    public HostSet Set => set;
}

internal static class SummaryRows
{
    /// <summary>Rows of equal risk and size keep their order.</summary>
    public static List<T> RiskiestFirst<T>(this IEnumerable<T> rows)
        where T : SummaryRow => [.. rows.OrderByDescending(row => row.Risk).ThenByDescending(row => row.Hosts)];
}
