namespace PathFleet.Core.HostLists.Inventories;

internal sealed class AnsibleGroup(string name)
{
    private HashSet<AnsibleGroup>? _lineage;

    public string Name { get; } = HostListLimits.Shortened(name);

    public AnsibleVariables Variables { get; } = new();

    public HashSet<AnsibleGroup> Parents { get; } = [];

    /// <summary>The longest way up to a group with no parent. Known once <see cref="Lineage"/> has been called.</summary>
    public int Depth { get; private set; }

    /// <summary>Ansible makes these two itself, so they are no tags.</summary>
    public bool IsImplicit => Name.ToLowerInvariant() is "all" or "ungrouped";

    /// <summary>This group and those above it. It stops growing once its hosts have too many tags in any case.</summary>
    public HashSet<AnsibleGroup> Lineage(int below = 0)
    {
        if (_lineage is not null)
        {
            return _lineage;
        }

        if (below >= HostListLimits.MaxDepth)
        {
            throw new HostListException($"The inventory's groups hold each other, or are nested more than {HostListLimits.MaxDepth} deep.");
        }

        HashSet<AnsibleGroup> lineage = [this];
        foreach (var parent in Parents)
        {
            var above = parent.Lineage(below + 1);
            Depth = Math.Max(Depth, parent.Depth + 1);
            if (lineage.Count <= 2 * HostListLimits.MaxTagsPerHost)
            {
                lineage.UnionWith(above.Take(2 * HostListLimits.MaxTagsPerHost));
            }
        }

        return _lineage = lineage;
    }
}
