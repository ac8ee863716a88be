using System.Collections.Frozen;

namespace PathFleet.Core.HostLists.Inventories;

/// <summary>The variables that say where a host is. The others, which hold passwords, are never kept.</summary>
internal sealed class AnsibleVariables
{
    private static readonly FrozenSet<string> Kept = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        "ansible_connection", "ansible_group_priority",
        "ansible_host", "ansible_ssh_host", "ansible_winrm_host", "ansible_psrp_host",
        "ansible_port", "ansible_ssh_port", "ansible_winrm_port", "ansible_psrp_port");

    private Dictionary<string, string>? _values;

    public int Priority => int.TryParse(Get("ansible_group_priority"), out var priority) ? priority : 1;

    /// <summary>Without its collection: <c>ansible.builtin.winrm</c> is <c>winrm</c>.</summary>
    public string Connection => (Get("ansible_connection") ?? "ssh").Split('.')[^1].ToLowerInvariant();

    public string? Address => OfConnection("host");

    public string? Port => OfConnection("port");

    public void Set(string name, string? value)
    {
        if (value is not null && Kept.Contains(name))
        {
            _values ??= new(StringComparer.OrdinalIgnoreCase);
            _values[name] = HostListLimits.Shortened(value);
        }
    }

    public void Overlay(AnsibleVariables stronger)
    {
        foreach (var (name, value) in stronger._values ?? [])
        {
            Set(name, value);
        }
    }

    private string? Get(string name) => _values?.GetValueOrDefault(name);

    // Inventories from before Ansible 2 use the ssh names for WinRM too.
    private string? OfConnection(string setting) =>
        Get($"ansible_{Connection}_{setting}") ?? Get($"ansible_{setting}") ?? Get($"ansible_ssh_{setting}");
}
