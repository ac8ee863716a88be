using System.Text.Json;
using PathFleet.Core.Policy;
using PathFleet.Hosts;
using PathFleet.Storage.Policies;

namespace PathFleet.Policies;

/// <param name="Tags">None when it covers every host.</param>
internal sealed record NamedPolicy(string Name, IReadOnlyList<string> Tags, PathPolicy Terms)
{
    private const int Format = 1;

    public HostSelection Selection => Tags.Count == 0 ? new HostSelection(All: true) : new HostSelection(Tags: Tags);

    public static NamedPolicy From(StoredPolicy row) => row.Format == Format
        ? new NamedPolicy(row.Name, row.Tags, JsonSerializer.Deserialize<PathPolicy>(row.Terms, JsonSerializerOptions.Web)!)
        : throw new InvalidDataException($"The policy {row.Name} was saved by a newer PathFleet.");

    public bool Covers(IEnumerable<string> hostTags) => Tags.Count == 0 || hostTags.Any(Tags.Contains);

    public void CopyTo(StoredPolicy row) => (row.Tags, row.Format, row.Terms) = ([.. Tags], Format, JsonSerializer.Serialize(Terms, JsonSerializerOptions.Web));
}
