using System.Text.Json;
using Microsoft.EntityFrameworkCore;

namespace PathFleet.Storage.Hosts;

/// <summary>Writes many hosts in one statement, where the change tracker would send one for each. Call inside a transaction.</summary>
public static class HostBulkWrites
{
    private const int RowsPerStatement = 20_000;

    /// <summary>Adds each host, or overwrites the one of that name and makes it active. Tags and ids are not read.</summary>
    public static async Task UpsertHostsAsync(this FleetDbContext db, IEnumerable<FleetHost> hosts, DateTimeOffset now, CancellationToken cancellationToken)
    {
        var sql = $$"""
            INSERT INTO "Hosts" ("Name", "Address", "Port", "Transport", "CredentialId", "DirectorySourceId", "AddedAt")
            SELECT value ->> 0, value ->> 1, CAST(value ->> 2 AS integer), value ->> 3, CAST(value ->> 4 AS bigint), CAST(value ->> 5 AS bigint), {1}
            FROM {{Rows(db)}} WHERE true
            ON CONFLICT ("Name") DO UPDATE SET
                "Address" = excluded."Address", "Port" = excluded."Port", "Transport" = excluded."Transport", "CredentialId" = excluded."CredentialId",
                "DirectorySourceId" = excluded."DirectorySourceId", "RemovedAt" = NULL,
                "MissingSince" = CASE WHEN "Hosts"."RemovedAt" IS NULL THEN "Hosts"."MissingSince" END
            """;
        object addedAt = db.Database.IsSqlite() ? now.UtcTicks : now;
        var rows = hosts.Select(host => new object?[] { host.Name, host.Address, host.Port, host.Transport.ToString(), host.CredentialId, host.DirectorySourceId });
        foreach (var chunk in rows.Chunk(RowsPerStatement))
        {
            await db.Database.ExecuteSqlRawAsync(sql, [JsonSerializer.Serialize(chunk), addedAt], cancellationToken);
        }
    }

    /// <summary>Leaves a tag that is already there as it is.</summary>
    public static Task AddTagsAsync(this FleetDbContext db, IEnumerable<(string Host, string Tag)> tags, bool fromDirectory, CancellationToken cancellationToken) => RunAsync(
        db,
        $"""
        INSERT INTO "HostTags" ("HostId", "Tag", "FromDirectory")
        SELECT host."Id", value ->> 1, {(fromDirectory ? "true" : "false")} FROM {Rows(db)} CROSS JOIN "Hosts" AS host WHERE host."Name" = value ->> 0
        ON CONFLICT DO NOTHING
        """,
        tags,
        cancellationToken);

    public static Task RemoveTagsAsync(this FleetDbContext db, IEnumerable<(string Host, string Tag)> tags, CancellationToken cancellationToken) => RunAsync(
        db,
        $"""
        DELETE FROM "HostTags" WHERE ("HostId", "Tag") IN
            (SELECT host."Id", value ->> 1 FROM {Rows(db)} CROSS JOIN "Hosts" AS host WHERE host."Name" = value ->> 0)
        """,
        tags,
        cancellationToken);

    private static string Rows(FleetDbContext db) => db.Database.IsSqlite() ? "json_each({0})" : "jsonb_array_elements(CAST({0} AS jsonb))";

    private static async Task RunAsync(FleetDbContext db, string sql, IEnumerable<(string Host, string Tag)> tags, CancellationToken cancellationToken)
    {
        foreach (var chunk in tags.Select(tag => new[] { tag.Host, tag.Tag }).Chunk(RowsPerStatement))
        {
            await db.Database.ExecuteSqlRawAsync(sql, [JsonSerializer.Serialize(chunk)], cancellationToken);
        }
    }
}
