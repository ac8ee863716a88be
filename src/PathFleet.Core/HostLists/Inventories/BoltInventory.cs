using System.Text.RegularExpressions;

namespace PathFleet.Core.HostLists.Inventories;

/// <summary>Bolt's inventory.yaml, of either version. Groups become tags; only transports, hosts and ports are read.</summary>
internal sealed partial class BoltInventory(HostListBuilder builder)
{
    private const string Plugin = "A Bolt plugin supplies this entry, and only Bolt can run it.";

    private readonly OrderedDictionary<string, Target> _targets = [];
    private readonly Dictionary<string, string> _aliases = [];
    private readonly List<(DataNode Entry, Place Place)> _entries = [];

    public static bool Recognises(DataNode root) => (root["groups"].Items ?? root["targets"].Items ?? root["nodes"].Items) is not null;

    public static void Read(DataNode root, HostListBuilder builder)
    {
        builder.Note("Read as a Bolt inventory, with groups as tags.");
        var inventory = new BoltInventory(builder);
        inventory.ReadGroup(root, new Place([], [root["config"]]));
        inventory.Load();
    }

    private static List<DataNode> Listed(DataNode node) => node.Items ?? (node.Members is null ? [] : [node]);

    private static string? NameOf(DataNode entry) => entry.Text ?? entry["name"].Text ?? entry["uri"].Text;

    private void ReadGroup(DataNode group, Place place)
    {
        foreach (var entry in Listed(group["targets"]).Concat(Listed(group["nodes"])))
        {
            _entries.Add(_entries.Count < HostListLimits.MaxRows ? (entry, place) : throw HostListLimits.TooManyRows());
            foreach (var alias in (entry["alias"].Items ?? [entry["alias"]]).Select(alias => alias.Text).OfType<string>())
            {
                _aliases[alias] = NameOf(entry) ?? alias;
            }
        }

        foreach (var child in Listed(group["groups"]))
        {
            if (child["_plugin"].Text is not null)
            {
                builder.Reject(child.Line, Plugin);
                continue;
            }

            ReadGroup(child, new Place([.. place.Tags, .. ToolHost.FolderTags([child["name"].Text])], [child["config"], .. place.Configs]));
        }
    }

    private void Load()
    {
        foreach (var (entry, place) in _entries)
        {
            if (entry["_plugin"].Text is not null || entry["uri"].Members is not null)
            {
                builder.Reject(entry.Line, Plugin);
                continue;
            }

            // A bare word may be the name or the alias of a target that another group defines.
            var name = NameOf(entry) ?? "";
            var key = entry.Text is null ? name : _aliases.GetValueOrDefault(name, name);
            _targets.TryAdd(key, new Target(entry.Line, [], []));
            _targets[key].Entries.Add(entry);
            _targets[key].Places.Add(place);
        }

        foreach (var (name, target) in _targets)
        {
            Add(name, target);
        }
    }

    private void Add(string name, Target target)
    {
        // Bolt takes the first value that it finds: the target's own, then its groups' from the inside out.
        var configs = target.Entries.Select(entry => entry["config"]).Concat(target.Places.SelectMany(place => place.Configs)).ToList();
        var uri = Uri().Match(target.Entries.Select(entry => entry["uri"].Text).FirstOrDefault(text => text is not null) ?? name);
        var transport = Part(uri, "scheme") ?? First(config => config["transport"]) ?? "ssh";
        if (transport is "local" or "docker" or "podman" or "lxd" or "jail" or "remote")
        {
            builder.Reject(target.Line, "The target's transport says that it is no machine on the network.");
            return;
        }

        var hasUri = target.Entries.Exists(entry => entry["uri"].Text is not null);
        var host = (hasUri ? null : First(config => config[transport]["host"])) ?? Part(uri, "host") ?? "";

        // A name may be any label, or a URI with a password in it.
        var isLabel = HostName.IsValid(name) && !name.Equals(host, StringComparison.OrdinalIgnoreCase);
        new ToolHost(target.Line, isLabel ? name : host)
        {
            Address = isLabel ? host : null,
            Port = Part(uri, "port") ?? First(config => config[transport]["port"]),
            UsesWinRm = transport == "winrm",
            Tags = [.. target.Places.SelectMany(place => place.Tags).Distinct()],
        }.AddTo(builder);

        string? First(Func<DataNode, DataNode> setting) =>
            configs.Select(config => setting(config).Text).FirstOrDefault(text => text is not null);
    }

    private static string? Part(Match uri, string name) => uri.Groups[name].Success ? uri.Groups[name].Value : null;

    [GeneratedRegex(@"^((?<scheme>[a-z]+)://)?(?>.*@)?(?<host>\[[^\]]+\]|[^:/?]+|[0-9a-fA-F:]+)(:(?<port>[0-9]+))?([/?].*)?$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Uri();

    private sealed record Place(string[] Tags, DataNode[] Configs);

    private sealed record Target(int Line, List<DataNode> Entries, List<Place> Places);
}
