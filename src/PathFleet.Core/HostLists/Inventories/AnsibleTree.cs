namespace PathFleet.Core.HostLists.Inventories;

/// <summary>Ansible's YAML inventory, the same in JSON, and what <c>ansible-inventory --list</c> prints.</summary>
internal sealed class AnsibleTree(DataNode hostVariables)
{
    private readonly AnsibleInventory _inventory = new();

    public static bool Recognises(DataNode root) =>
        root.Entries.Any(group => group.Value.Entries.Any(part => part.Key is "hosts" or "children"));

    public static void Read(DataNode root, HostListBuilder builder)
    {
        var tree = new AnsibleTree(root["_meta"]["hostvars"]);
        foreach (var (name, group) in root.Entries.Where(group => group.Key != "_meta"))
        {
            tree.ReadGroup(name, group);
        }

        tree._inventory.Load(builder);
    }

    /// <summary>Hosts and children are a map, one name, or in <c>--list</c> a list of names.</summary>
    private static IEnumerable<KeyValuePair<string, DataNode>> Named(DataNode node) => node switch
    {
        { Items: { } items } => items.SelectMany(Named),
        { Text: { } name } => [KeyValuePair.Create(name, new DataNode(node.Line))],
        _ => node.Entries,
    };

    private static void SetAll(DataNode values, AnsibleVariables variables)
    {
        foreach (var (name, value) in values.Entries)
        {
            variables.Set(name, value.Text ?? value["__ansible_unsafe"].Text);
        }
    }

    private void ReadGroup(string name, DataNode node)
    {
        var group = _inventory.Group(name);
        foreach (var (key, part) in node.Entries)
        {
            switch (key)
            {
                case "vars":
                    SetAll(part, group.Variables);
                    break;
                case "children":
                    ReadChildren(group, part);
                    break;
                case "hosts":
                    ReadHosts(group, part);
                    break;
            }
        }
    }

    private void ReadChildren(AnsibleGroup group, DataNode children)
    {
        foreach (var (name, child) in Named(children))
        {
            _inventory.AddChild(group, name);
            ReadGroup(name, child);
        }
    }

    private void ReadHosts(AnsibleGroup group, DataNode hosts)
    {
        foreach (var (pattern, host) in Named(hosts))
        {
            var variables = new AnsibleVariables();
            SetAll(host.Members is null ? hostVariables[pattern] : host, variables);
            _inventory.AddHosts(host.Line, pattern, group, variables);
        }
    }
}
