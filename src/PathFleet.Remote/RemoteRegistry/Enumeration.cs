namespace PathFleet.Remote.RemoteRegistry;

/// <summary>A list that the host gives out by index, of unknown length, read in any order. For one thread at a time.</summary>
/// <param name="likelyCount">Decides only how many pipes are put on it.</param>
internal sealed class Enumeration<T>(bool wanted, int likelyCount)
    where T : class
{
    private const int MostItems = 20_000;

    private readonly SortedList<int, T> _items = [];
    private int _next;
    private int? _end = wanted ? null : 0;

    /// <summary>The length that the host reported, once it has.</summary>
    public int? ReportedCount { get; set; }

    public int CallsLeft => _end is not null ? 0 : Math.Max(1, (ReportedCount ?? (_next < likelyCount ? likelyCount : _next * 3 / 2)) + 1 - _next);

    public IList<T> Items => _items.Values;

    /// <summary>False when the list changed under the reader, which shifts the indexes and can hide an item.</summary>
    public bool IsWhole => _items.Count == _end && (ReportedCount ?? _end) == _end;

    public int TakeIndex() => _next < MostItems ? _next++ : throw new WinregException(WinregStatus.MoreData, $"it has over {MostItems} entries");

    /// <param name="item">Null when the index is past the end.</param>
    public void Record(int index, T? item)
    {
        if (item is null)
        {
            _end = Math.Min(_end ?? index, index);
        }
        else
        {
            _items[index] = item;
        }
    }
}
