namespace PathFleet.Core.Waves;

/// <summary>A host that a plan writes to.</summary>
/// <param name="Edit">Equal for hosts whose edit and its consequences are the same.</param>
/// <param name="Risk">Of that edit. Higher goes first.</param>
public sealed record WaveHost(string Name, string Edit, int Risk, IReadOnlyList<string> Tags);

/// <summary>
/// Orders a rollout so that its early waves prove the most. Each wave takes first a host of every edit that no wave has tried, riskiest
/// first, then one of every tag that none has, then an even share of the rest. It takes all of a tag only when nothing else is left.
/// </summary>
public sealed class SpreadOrder
{
    // Enough to find a host with other tags, and it keeps the work linear.
    private const int CandidatesCompared = 200;

    private readonly List<WaveHost> _order = [];
    private readonly HashSet<string> _placed = [];
    private readonly Dictionary<string, int> _hostsWithTag;
    private readonly Dictionary<string, int> _placedWithTag = [];
    private readonly Dictionary<string, int> _inWaveWithTag = [];
    private readonly HashSet<string> _triedEdits = [];
    private readonly LinkedList<IGrouping<string, WaveHost>> _edits;
    private readonly LinkedList<IGrouping<string, WaveHost>> _tags;
    private readonly LinkedList<WaveHost> _rest;
    private int _waveEnd;

    private SpreadOrder(IReadOnlyCollection<WaveHost> hosts)
    {
        // A tag of one host cannot be split.
        _hostsWithTag = hosts.SelectMany(host => host.Tags.Distinct()).CountBy(tag => tag).Where(tag => tag.Value > 1).ToDictionary();
        _rest = new(Interleaved(hosts));
        _edits = new(_rest.GroupBy(host => host.Edit)
            .OrderByDescending(edit => edit.First().Risk)
            .ThenByDescending(edit => edit.Count())
            .ThenBy(edit => edit.First().Name, StringComparer.Ordinal));
        _tags = new(_rest.SelectMany(TagsOf, (host, tag) => (Host: host, Tag: tag))
            .GroupBy(item => item.Tag, item => item.Host)
            .OrderByDescending(tag => tag.Count())
            .ThenBy(tag => tag.Key, StringComparer.Ordinal));
    }

    /// <summary>The same hosts give the same order, however they are listed.</summary>
    /// <param name="sizeOfWave">From a wave's number, which starts at 1.</param>
    public static IReadOnlyList<WaveHost> Of(IReadOnlyCollection<WaveHost> hosts, Func<int, int> sizeOfWave)
    {
        var spread = new SpreadOrder(hosts);
        for (var wave = 1; spread._order.Count < hosts.Count; wave++)
        {
            spread.FillWave(Math.Clamp(sizeOfWave(wave), 1, hosts.Count - spread._order.Count));
        }

        return spread._order;
    }

    private bool IsWaveFull => _order.Count == _waveEnd;

    /// <summary>Hosts with the same tags stand evenly apart, so that any stretch is a fair sample.</summary>
    private IEnumerable<WaveHost> Interleaved(IEnumerable<WaveHost> hosts) => hosts
        .OrderBy(host => host.Name, StringComparer.Ordinal)
        .GroupBy(host => string.Join('\n', TagsOf(host).Order(StringComparer.Ordinal)))
        .Select(alike => alike.ToList())
        .SelectMany(alike => alike.Select((host, place) => (Host: host, Position: (place + 0.5) / alike.Count)))
        .OrderBy(item => item.Position)
        .Select(item => item.Host);

    private IEnumerable<string> TagsOf(WaveHost host) => host.Tags.Distinct().Where(_hostsWithTag.ContainsKey);

    private void FillWave(int size)
    {
        _waveEnd = _order.Count + size;
        _inWaveWithTag.Clear();
        Drain(_edits, edit => _triedEdits.Contains(edit.Key) || PlaceBestOf(edit));
        Drain(_tags, tag => _placedWithTag.ContainsKey(tag.Key) || PlaceBestOf(tag));
        Drain(_rest, host => _placed.Contains(host.Name) || (!CompletesATag(host) && Place(host)));
        Drain(_rest, host => _placed.Contains(host.Name) || Place(host));
    }

    /// <summary>Goes through a queue until the wave is full. What cannot be settled in this wave stays for the next.</summary>
    private void Drain<T>(LinkedList<T> queue, Func<T, bool> settle)
    {
        var node = queue.First;
        while (node is not null && !IsWaveFull)
        {
            var next = node.Next;
            if (settle(node.Value))
            {
                queue.Remove(node);
            }

            node = next;
        }
    }

    private bool PlaceBestOf(IEnumerable<WaveHost> hosts)
    {
        var best = hosts.Where(host => !CompletesATag(host)).Take(CandidatesCompared).MinBy(ShareTaken);
        return best is not null && Place(best);
    }

    private double ShareTaken(WaveHost host) => TagsOf(host).Sum(tag => (double)_placedWithTag.GetValueOrDefault(tag) / _hostsWithTag[tag]);

    private bool CompletesATag(WaveHost host) => TagsOf(host).Any(tag => _inWaveWithTag.GetValueOrDefault(tag) + 1 == _hostsWithTag[tag]);

    private bool Place(WaveHost host)
    {
        _order.Add(host);
        _triedEdits.Add(host.Edit);
        foreach (var tag in TagsOf(host))
        {
            _placedWithTag[tag] = _placedWithTag.GetValueOrDefault(tag) + 1;
            _inWaveWithTag[tag] = _inWaveWithTag.GetValueOrDefault(tag) + 1;
        }

        return _placed.Add(host.Name);
    }
}
