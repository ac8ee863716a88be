using PathFleet.Platform.Api;

namespace PathFleet.Audit.FleetViews;

/// <summary>A row for each of some hosts, in order of name, not yet read.</summary>
/// <param name="read">Given how many rows to skip, and how many to take.</param>
internal sealed class HostRows<T>(Func<int, int, IAsyncEnumerable<T>> read, Func<CancellationToken, Task<int>> count)
{
    public async Task<ListReply<T>> PageAsync(Paging paging, CancellationToken cancellationToken) =>
        new(await read(paging.Skip(), paging.Take()).ToListAsync(cancellationToken), await count(cancellationToken));

    public IAsyncEnumerable<T> Read() => read(0, int.MaxValue);

    public async Task<IResult> ReplyAsync(string? format, string name, IReadOnlyList<CsvColumn<T>> columns, Paging paging, CancellationToken cancellationToken) =>
        Csv.IsAskedFor(format) ? Csv.Download($"pathfleet-{name}.csv", Read(), columns) : TypedResults.Ok(await PageAsync(paging, cancellationToken));
}
