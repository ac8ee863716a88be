using System.Security.Cryptography;
using System.Text;
using PathFleet.Changes.Model;

namespace PathFleet.Changes.Summary;

/// <summary>The hosts that get one edit with the same consequences.</summary>
/// <param name="Tags">How many of them have each.</param>
internal sealed record PlanGroup(string Id, int Hosts, EditDetails Edit, IReadOnlyDictionary<string, int> Tags)
{
    public IReadOnlyList<CommandEffect> Effects => field ??= Edit.Effects();
}

/// <summary>The hosts behind a row of the summary. No host is in two groups, so their counts add up.</summary>
internal sealed class HostSet(IEnumerable<PlanGroup> groups)
{
    private const int MostTags = 20;

    public IReadOnlyList<PlanGroup> Groups { get; } = [.. groups.DistinctBy(group => group.Id).OrderBy(group => group.Id, StringComparer.Ordinal)];

    public int Count => Groups.Sum(group => group.Hosts);

    /// <summary>Equal for rows that have the same hosts.</summary>
    public string Id => field ??= Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(string.Concat(Groups.Select(group => group.Id)))))[..16];

    /// <summary>The commonest first.</summary>
    public IReadOnlyDictionary<string, int> Tags => Groups.SelectMany(group => group.Tags)
        .AggregateBy(tag => tag.Key, 0, (hosts, tag) => hosts + tag.Value)
        .OrderByDescending(tag => tag.Value)
        .ThenBy(tag => tag.Key, StringComparer.Ordinal)
        .Take(MostTags)
        .ToDictionary();

    public static HostSet Of(IEnumerable<SummaryRow> rows) => new(rows.SelectMany(row => row.Set.Groups));

    public override string ToString() => Counts.Of(Count, "host");
}
