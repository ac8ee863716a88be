using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Api;
using PathFleet.Storage.Activity;

namespace PathFleet.Access.Activity;

internal static class ActivityFeature
{
    private static readonly CsvColumn<ActivityEntry>[] Columns =
    [
        new("id", row => row.Id), new("at", row => row.At), new("actor", row => row.Actor), new("action", row => row.Action),
        new("subject", row => row.Subject), new("detail", row => row.Detail),
    ];

    public static void AddActivity(this IServiceCollection services) => services.AddScoped<ActivityLog>();

    public static void MapActivity(this RouteGroupBuilder api) => api.MapGet("/activity", ListAsync)
        .ProducesListOrCsv<ActivityEntry>()
        .WithTags("Activity")
        .WithSummary("Who did what, newest first; format=csv gives it all");

    private static async Task<IResult> ListAsync(
        [AsParameters] ActivityFilter filter,
        string? format,
        [AsParameters] Paging paging,
        ActivityLog log,
        CancellationToken cancellationToken) => Csv.IsAskedFor(format)
        ? Csv.Download("pathfleet-activity.csv", log.Rows(filter).AsAsyncEnumerable(), Columns)
        : TypedResults.Ok(await paging.ReadAsync(log.Rows(filter), cancellationToken));
}
