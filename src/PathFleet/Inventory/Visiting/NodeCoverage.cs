using PathFleet.Platform.Nodes;
using PathFleet.Storage;
using PathFleet.Storage.Nodes;

namespace PathFleet.Inventory.Visiting;

/// <summary>Watches which tags the running nodes serve, to tell a site with no node from one whose node is restarting.</summary>
internal sealed class NodeCoverage(ThisNode self, TimeProvider time)
{
    private readonly Lock _lock = new();
    private string?[] _tags = [];
    private DateTimeOffset _since;

    /// <param name="patience">How long hosts that no node serves wait for one.</param>
    public HostShare ShareOf(FleetDbContext db, IEnumerable<Node> nodes, TimeSpan patience)
    {
        string?[] tags = [.. nodes.Select(node => node.Tag).Distinct().Order(StringComparer.Ordinal)];
        var now = time.GetUtcNow();
        lock (_lock)
        {
            if (!tags.SequenceEqual(_tags))
            {
                _tags = tags;
                _since = now;
            }

            var takesStranded = !tags.Contains(null) && now - _since >= patience;
            return new HostShare(db, self.Tag, [.. tags.OfType<string>()], takesStranded);
        }
    }
}
