using System.Text.Json;
using Microsoft.EntityFrameworkCore;

namespace PathFleet.Storage.Changes;

/// <summary>A host that a change is to be planned for.</summary>
/// <param name="Fixes">As in <see cref="ChangeHost.Fixes"/>.</param>
public sealed record HostToPlan(long HostId, string Name, string? Fixes = null, string? UndoneEditHash = null);

/// <summary>Adds a change's hosts in one statement, in order of name, which is the order of its rollout. Call inside a transaction.</summary>
public static class ChangeBulkWrites
{
    private const int RowsPerStatement = 20_000;

    public static async Task QueueForPlanningAsync(this FleetDbContext db, long changeId, IEnumerable<HostToPlan> hosts, CancellationToken cancellationToken)
    {
        var sql = $$"""
            INSERT INTO "ChangeHosts" ("ChangeId", "HostId", "Name", "Fixes", "UndoneEditHash", "State", "Work", "ChangesCommands", "Written", "RollbackAsked")
            SELECT {1}, CAST(value ->> 0 AS bigint), value ->> 1, value ->> 2, value ->> 3, '{{ChangeHostState.Pending}}', '{{HostWork.Plan}}', false, false, false
            FROM {{(db.Database.IsSqlite() ? "json_each({0})" : "jsonb_array_elements(CAST({0} AS jsonb))")}}
            """;
        var rows = hosts.OrderBy(host => host.Name, StringComparer.Ordinal).Select(host => new object?[] { host.HostId, host.Name, host.Fixes, host.UndoneEditHash });
        foreach (var chunk in rows.Chunk(RowsPerStatement))
        {
            await db.Database.ExecuteSqlRawAsync(sql, [JsonSerializer.Serialize(chunk), changeId], cancellationToken);
        }
    }

    /// <summary>Gives a change the plans of these rows of another, which must not have been started.</summary>
    public static Task CopyPlansAsync(this FleetDbContext db, long changeId, IEnumerable<long> rowIds, CancellationToken cancellationToken)
    {
        const string Copied = """ "HostId", "Name", "Fixes", "UndoneEditHash", "State", "Reason", "Machine", "MachineAddress", "MachineWarning", "EditHash", "Group", "Work", "ChangesCommands", "Written", "RollbackAsked" """;
        var ids = db.Database.IsSqlite() ? "SELECT value FROM json_each({0})" : "SELECT CAST(value AS bigint) FROM jsonb_array_elements_text(CAST({0} AS jsonb))";
        var sql = $$"""INSERT INTO "ChangeHosts" ("ChangeId", {{Copied}}) SELECT {1}, {{Copied}} FROM "ChangeHosts" WHERE "Id" IN ({{ids}}) ORDER BY "Id" """;
        return db.Database.ExecuteSqlRawAsync(sql, [JsonSerializer.Serialize(rowIds), changeId], cancellationToken);
    }
}
