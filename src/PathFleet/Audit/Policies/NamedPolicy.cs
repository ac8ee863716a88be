using System.Text.Json;
using PathFleet.Core.Policy;
using PathFleet.Inventory.Hosts;
using PathFleet.Storage.Policies;

namespace PathFleet.Audit.Policies;

/// <param name="Tags">None when it covers every host.</param>
internal sealed record NamedPolicy(string Name, IReadOnlyList<string> Tags, PathPolicy Terms)
{
    private const int Format = 1;

    public HostSelection Selection => Tags.Count == 0 ? new HostSelection(All: true) : new HostSelection(Tags: Tags);

    public static NamedPolicy From(StoredPolicy row) => row.Format == Format
        ? new NamedPolicy(row.Name, row.Tags, JsonSerializer.Deserialize<PathPolicy>(row.Terms, JsonSerializerOptions.Web)!)
        : throw new InvalidDataException($"The policy {row.Name} was saved by a newer PathFleet.");

    public bool Covers(IEnumerable<string> hostTags) => Tags.Count == 0 || hostTags.Any(Tags.Contains);

    /// <summary>All of it in a line, for the activity log.</summary>
    public string Describe()
    {
        (string Name, IEnumerable<string> Items)[] parts =
        [
            ("covers", Tags.DefaultIfEmpty("every host")),
            ("requires", Terms.Required),
            ("forbids", Terms.Forbidden),
            ("pins", Terms.Pinned),
            ("tiers", Terms.Tiers),
            ("length limits", Terms.Limits is { } limits ? [$"{limits.Info}", $"{limits.Warning}", $"{limits.Error}"] : []),
            ("severities", Terms.Severities.Select(rule => $"{rule.Key} {rule.Value}")),
        ];
        return string.Join("; ", parts.Where(part => part.Items.Any()).Select(part => $"{part.Name} {string.Join(", ", part.Items)}"));
    }

    public void CopyTo(StoredPolicy row) => (row.Tags, row.Format, row.Terms) = ([.. Tags], Format, JsonSerializer.Serialize(Terms, JsonSerializerOptions.Web));
}
