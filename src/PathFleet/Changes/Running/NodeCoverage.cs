using PathFleet.Platform.Nodes;
using PathFleet.Storage.Nodes;

namespace PathFleet.Changes.Running;

/// <summary>Tells when some hosts have no node to serve them, as opposed to one that is restarting.</summary>
internal sealed class NodeCoverage(NodeSettings settings, TimeProvider time)
{
    private string?[] _tags = [];
    private long _since;

    /// <summary>The tags that nodes serve, once they have stayed the same for a lease. Null until then, and while some node serves every host.</summary>
    public string[]? SettledTags(IEnumerable<Node> nodes)
    {
        string?[] tags = [.. nodes.Select(node => node.Tag).Distinct().Order(StringComparer.Ordinal)];
        if (!tags.SequenceEqual(_tags))
        {
            (_tags, _since) = (tags, time.GetTimestamp());
        }

        return tags.Contains(null) || time.GetElapsedTime(_since) < settings.Lease ? null : [.. tags.OfType<string>()];
    }
}
