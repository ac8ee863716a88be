using System.Text.Json;
using Microsoft.EntityFrameworkCore;

namespace PathFleet.Storage.Changes;

public static class RolloutPlaces
{
    /// <summary>Numbers these rows from 1, in one statement. Call inside a transaction.</summary>
    public static Task PlaceInOrderAsync(this FleetDbContext db, IEnumerable<long> rowIds, CancellationToken cancellationToken)
    {
        var listed = db.Database.IsSqlite()
            ? "SELECT value AS row_id, key + 1 AS number FROM json_each({0})"
            : "SELECT CAST(value AS bigint) AS row_id, number FROM jsonb_array_elements_text(CAST({0} AS jsonb)) WITH ORDINALITY AS item(value, number)";
        var sql = $"""UPDATE "ChangeHosts" SET "Place" = listed.number FROM ({listed}) AS listed WHERE "Id" = listed.row_id""";
        return db.Database.ExecuteSqlRawAsync(sql, [JsonSerializer.Serialize(rowIds)], cancellationToken);
    }
}
