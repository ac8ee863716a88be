namespace PathFleet.Core.HostLists.Inventories;

/// <summary>Ansible's hosts and groups, from any of its formats. A host gets its groups and their ancestors as tags.</summary>
internal sealed class AnsibleInventory
{
    private readonly Dictionary<string, AnsibleGroup> _groups = [];
    private readonly OrderedDictionary<string, Host> _hosts = [];
    private int _memberships;

    public AnsibleGroup Group(string name)
    {
        if (!_groups.TryGetValue(name, out var group))
        {
            group = _groups.Count < HostListLimits.MaxRows ? new AnsibleGroup(name) : throw HostListLimits.TooManyRows();
            _groups.Add(name, group);
        }

        return group;
    }

    public void AddChild(AnsibleGroup parent, string child)
    {
        // Every group is below "all", whether or not the file says so.
        if (parent.Name != "all")
        {
            Group(child).Parents.Add(parent);
        }
    }

    public void AddHosts(int line, string pattern, AnsibleGroup group, AnsibleVariables variables)
    {
        foreach (var spelled in HostPattern.Expand(pattern))
        {
            if (++_memberships > HostListLimits.MaxRows)
            {
                throw HostListLimits.TooManyRows();
            }

            var (name, port) = NameCell.Unwrap(spelled);
            if (!_hosts.TryGetValue(name, out var host))
            {
                host = new Host(line, [], new AnsibleVariables());
                host.Variables.Set("ansible_port", port);
                _hosts.Add(name, host);
            }

            host.Groups.Add(group);
            host.Variables.Overlay(variables);
        }
    }

    public void Load(HostListBuilder builder)
    {
        builder.Note("Read as an Ansible inventory, with groups as tags.");
        foreach (var (name, host) in _hosts)
        {
            var groups = host.Groups.SelectMany(group => group.Lineage()).Distinct().ToList();
            var variables = Inherited(groups);
            variables.Overlay(host.Variables);
            if (variables.Connection == "local")
            {
                builder.Reject(host.Line, "The host's connection is local: it stands for the machine that runs Ansible.");
            }
            else if (variables.Address?.Contains("{{", StringComparison.Ordinal) == true)
            {
                builder.Reject(host.Line, "The host's address is a template, which only Ansible can work out.");
            }
            else
            {
                new ToolHost(host.Line, name)
                {
                    Address = variables.Address,
                    Port = variables.Port?.Contains("{{", StringComparison.Ordinal) == true ? null : variables.Port,
                    UsesWinRm = variables.Connection is "winrm" or "psrp",
                    Tags = [.. groups.Where(group => !group.IsImplicit).Select(group => group.Name)],
                }.AddTo(builder);
            }
        }
    }

    /// <summary>In Ansible's order: a deeper group overrules, then a higher priority, then a later name.</summary>
    private AnsibleVariables Inherited(List<AnsibleGroup> groups)
    {
        var variables = new AnsibleVariables();
        variables.Overlay(Group("all").Variables);
        var named = groups.FindAll(group => !group.IsImplicit);
        var weakestFirst = (named.Count > 0 ? named : [Group("ungrouped")])
            .OrderBy(group => group.Depth)
            .ThenBy(group => group.Variables.Priority)
            .ThenBy(group => group.Name, StringComparer.Ordinal);
        foreach (var group in weakestFirst)
        {
            variables.Overlay(group.Variables);
        }

        return variables;
    }

    private sealed record Host(int Line, List<AnsibleGroup> Groups, AnsibleVariables Variables);
}
