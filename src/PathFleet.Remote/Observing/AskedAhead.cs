namespace PathFleet.Remote.Observing;

/// <summary>One batch of queries that is sent before it is wanted. What it does not answer is asked when it is.</summary>
internal sealed class AskedAhead<TQuery, TAnswer>
    where TAnswer : class
{
    private readonly Func<IReadOnlyList<TQuery>, CancellationToken, Task<IReadOnlyList<TAnswer>>> _read;
    private readonly Func<TQuery, string> _subjectOf;
    private readonly List<TQuery> _queries;
    private readonly Dictionary<string, int> _places;

    public AskedAhead(
        Func<IReadOnlyList<TQuery>, CancellationToken, Task<IReadOnlyList<TAnswer>>> read,
        Func<TQuery, string> subjectOf,
        IEnumerable<TQuery> queries,
        CancellationToken cancellationToken)
    {
        (_read, _subjectOf) = (read, subjectOf);
        _queries = [.. queries.DistinctBy(subjectOf)];
        _places = _queries.Index().ToDictionary(query => subjectOf(query.Item), query => query.Index);
        Answers = ReadAsync(_queries, cancellationToken);
    }

    public Task<IReadOnlyList<TAnswer>> Answers { get; }

    /// <param name="serves">Whether the answer to what was asked is also the answer to what is wanted.</param>
    public async Task<IReadOnlyList<TAnswer>> AnswerAsync(
        IReadOnlyList<TQuery> queries, Func<TQuery, TAnswer, TQuery, bool> serves, CancellationToken cancellationToken)
    {
        var ahead = queries.Any(query => _places.ContainsKey(_subjectOf(query))) ? await Answers : [];
        var answers = queries.Select(AnswerAhead).ToList();
        var rest = new Queue<TAnswer>(await ReadAsync([.. queries.Where((_, index) => answers[index] is null)], cancellationToken));
        return [.. answers.Select(answer => answer ?? rest.Dequeue())];

        TAnswer? AnswerAhead(TQuery wanted) =>
            _places.TryGetValue(_subjectOf(wanted), out var place) && serves(_queries[place], ahead[place], wanted) ? ahead[place] : null;
    }

    private async Task<IReadOnlyList<TAnswer>> ReadAsync(List<TQuery> queries, CancellationToken cancellationToken) =>
        queries.Count == 0 ? [] : await _read(queries, cancellationToken);
}
