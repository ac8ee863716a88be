namespace PathFleet.Remote.Cim;

/// <summary>
/// Asks one question about many paths in few queries, and remembers the answers. WMI's providers work out the values that an OR
/// allows and visit only those (CFrameworkQuery::GetValuesForProp). After any doubt about a batch, each path is asked about alone.
/// </summary>
/// <param name="wqlFor">The query for some paths of one drive.</param>
/// <param name="pathOf">The path that a row answers, from the row's name.</param>
internal sealed class BatchedQuery(ICimChannel channel, int mostAtOnce, Func<string[], string> wqlFor, Func<string, string> pathOf)
{
    // Keeps a batch far below the longest query.
    private const int LongestBatchedPath = 260;

    private readonly Dictionary<string, Task<IReadOnlyList<CimObject>>> _answers = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether having no rows in a batch is too weak an answer to keep.</summary>
    public bool ConfirmsEmpty { get; init; }

    public static BatchedQuery ByName(ICimChannel channel, string properties, string className) =>
        new(channel, mostAtOnce: 20, names => Wql.SelectAny(properties, className, "Name", names), name => name);

    /// <summary>Starts the queries for those of these full paths that have not been asked about.</summary>
    public void Ask(IEnumerable<string> paths, CancellationToken cancellationToken)
    {
        lock (_answers)
        {
            var batches = paths.Where(path => path.Length <= LongestBatchedPath && !_answers.ContainsKey(path))
                .Distinct(StringComparer.OrdinalIgnoreCase)
                .GroupBy(path => char.ToUpperInvariant(path[0]))
                .SelectMany(drive => drive.Chunk(mostAtOnce))
                .Where(batch => batch.Length > 1 && !channel.IsPlain)
                .ToList();
            foreach (var batch in batches)
            {
                var rows = TryTogetherAsync(batch, cancellationToken);
                Array.ForEach(batch, path => _answers[path] = PickAsync(path, rows, cancellationToken));
            }
        }
    }

    /// <exception cref="CimFaultException">The host refused the query about this path alone.</exception>
    public Task<IReadOnlyList<CimObject>> RowsAsync(string path, CancellationToken cancellationToken)
    {
        lock (_answers)
        {
            return _answers.TryGetValue(path, out var rows) ? rows : _answers[path] = AloneAsync(path, cancellationToken);
        }
    }

    private Task<IReadOnlyList<CimObject>> AloneAsync(string path, CancellationToken cancellationToken) =>
        channel.QueryAsync(wqlFor([path]), cancellationToken);

    private async Task<ILookup<string, CimObject>?> TryTogetherAsync(string[] batch, CancellationToken cancellationToken)
    {
        try
        {
            var rows = await channel.QueryAsync(wqlFor(batch), cancellationToken);
            var byPath = rows.ToLookup(row => pathOf(row.RequiredText("Name")), StringComparer.OrdinalIgnoreCase);

            // A row that is spelled as no path of ours belongs to one that would otherwise seem to have none.
            return byPath.All(group => batch.Contains(group.Key, StringComparer.OrdinalIgnoreCase)) ? byPath : null;
        }
        catch (CimFaultException)
        {
            return null;
        }
    }

    private async Task<IReadOnlyList<CimObject>> PickAsync(
        string path, Task<ILookup<string, CimObject>?> batch, CancellationToken cancellationToken)
    {
        var rows = await batch;
        var isAnswered = rows is not null && (rows.Contains(path) || !ConfirmsEmpty);
        return isAnswered ? [.. rows![path]] : await AloneAsync(path, cancellationToken);
    }
}
