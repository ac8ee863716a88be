using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Api;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.FleetViews;

/// <summary>A row for each of some hosts, in order of name, not yet read.</summary>
/// <param name="row">From a host's name and the id of its observation.</param>
internal sealed class HostRows<T>(IQueryable<HostState> hosts, Func<string, long, T> row)
{
    public async Task<ListReply<T>> PageAsync(Paging paging, CancellationToken cancellationToken) =>
        new(await Read(paging).ToListAsync(cancellationToken), await hosts.CountAsync(cancellationToken));

    public IAsyncEnumerable<T> Read(Paging? paging = null)
    {
        var ordered = hosts.OrderBy(state => state.Host!.Name).Select(state => new { state.Host!.Name, Observation = state.ObservationId!.Value });
        return (paging is null ? ordered : ordered.Skip(paging.Skip()).Take(paging.Take())).AsAsyncEnumerable().Select(host => row(host.Name, host.Observation));
    }

    public async Task<IResult> ReplyAsync(string? format, string name, IReadOnlyList<CsvColumn<T>> columns, Paging paging, CancellationToken cancellationToken) =>
        Csv.IsAskedFor(format) ? Csv.Download($"pathfleet-{name}.csv", Read(), columns) : TypedResults.Ok(await PageAsync(paging, cancellationToken));
}
