using Microsoft.EntityFrameworkCore;

namespace PathFleet.Platform.Api;

internal sealed record ListReply<T>(IReadOnlyList<T> Items, int Total);

/// <summary>The <c>limit</c> and <c>offset</c> of a list; bind it with <c>[AsParameters]</c>.</summary>
internal sealed record Paging(
    [Microsoft.AspNetCore.Mvc.FromQuery(Name = "limit")] int? Limit = null,
    [Microsoft.AspNetCore.Mvc.FromQuery(Name = "offset")] int? Offset = null)
{
    public const int DefaultLimit = 100;
    public const int MaxLimit = 1000;

    public int Take() => (Limit ?? DefaultLimit) is var limit and >= 0 and <= MaxLimit
        ? limit
        : throw Refusal.BadInput($"limit must be from 0 to {MaxLimit}.");

    public int Skip() => (Offset ?? 0) is var offset and >= 0 ? offset : throw Refusal.BadInput("offset must not be negative.");

    public async Task<ListReply<T>> ReadAsync<T>(IQueryable<T> ordered, CancellationToken cancellationToken) =>
        new(await ordered.Skip(Skip()).Take(Take()).ToListAsync(cancellationToken), await ordered.CountAsync(cancellationToken));

    public ListReply<T> Slice<T>(IReadOnlyCollection<T> all) => new([.. all.Skip(Skip()).Take(Take())], all.Count);
}
