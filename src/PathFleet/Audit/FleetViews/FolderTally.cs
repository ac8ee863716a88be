namespace PathFleet.Audit.FleetViews;

/// <summary>How many hosts list one folder. A host that lists it twice counts once.</summary>
internal sealed class FolderTally(string key, string path)
{
    private Layout? _last;
    private int _hostsOfPath;

    public string Key => key;

    /// <summary>As the commonest layout spells it.</summary>
    public string Path { get; private set; } = path;

    public int Hosts { get; private set; }

    public int Missing { get; private set; }

    public int Unknown { get; private set; }

    public static IReadOnlyCollection<FolderTally> Of(IEnumerable<Layout> layouts)
    {
        var tallies = new Dictionary<string, FolderTally>();

        // Layouts share their folders, and an id is looked up much faster than a path.
        var byId = new Dictionary<long, FolderTally>();
        foreach (var layout in layouts)
        {
            foreach (var folder in layout.Folders)
            {
                if (!byId.TryGetValue(folder.Id, out var tally))
                {
                    tally = tallies.GetValueOrDefault(folder.Key) ?? new FolderTally(folder.Key, folder.Path);
                    byId[folder.Id] = tallies[folder.Key] = tally;
                }

                tally.Add(layout, folder.Path, EntryView.PresenceOf(folder));
            }
        }

        return tallies.Values;
    }

    private void Add(Layout layout, string spelling, Presence presence)
    {
        if (ReferenceEquals(layout, _last))
        {
            return;
        }

        _last = layout;
        Hosts += layout.Hosts;
        Missing += presence == Presence.Missing ? layout.Hosts : 0;
        Unknown += presence == Presence.Unknown ? layout.Hosts : 0;
        if (layout.Hosts > _hostsOfPath)
        {
            (Path, _hostsOfPath) = (spelling, layout.Hosts);
        }
    }
}
