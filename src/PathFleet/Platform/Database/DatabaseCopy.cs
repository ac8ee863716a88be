using System.Data;
using System.Reflection;
using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;
using PathFleet.Platform.Startup;
using PathFleet.Storage;
using PathFleet.Storage.Nodes;

namespace PathFleet.Platform.Database;

/// <summary>Copies every row between two databases of this version, SQLite or PostgreSQL, keeping ids. All of it arrives, or none.</summary>
internal sealed class DatabaseCopy(FleetDbContext source, FleetDbContext target)
{
    private const int BatchSize = 2000;

    // Running processes are not data, and the key ring has its own place in each kind of install.
    private static readonly Type[] LeftOut = [typeof(Node), typeof(DataProtectionKey)];

    /// <summary>The tables that hold an install's data, each after those it refers to.</summary>
    public static IReadOnlyList<IEntityType> Tables(IModel model)
    {
        var waiting = model.GetEntityTypes().Where(type => !type.IsOwned() && !LeftOut.Contains(type.ClrType)).ToList();
        var ordered = new List<IEntityType>();
        while (waiting.Count > 0)
        {
            var next = waiting.First(type => type.GetForeignKeys().All(key => key.PrincipalEntityType == type || !waiting.Contains(key.PrincipalEntityType)));
            ordered.Add(next);
            waiting.Remove(next);
        }

        return ordered;
    }

    /// <returns>The number of rows.</returns>
    public async Task<long> RunAsync(CancellationToken cancellationToken)
    {
        source.Database.SetCommandTimeout(TimeSpan.FromHours(1));
        await using var snapshot = await source.Database.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellationToken);
        return await target.WriteAsync(
            async () =>
            {
                var rows = 0L;
                foreach (var table in Tables(target.Model))
                {
                    var copy = typeof(DatabaseCopy).GetMethod(nameof(CopyTableAsync), BindingFlags.Instance | BindingFlags.NonPublic)!;
                    rows += await (Task<long>)copy.MakeGenericMethod(table.ClrType).Invoke(this, [table, cancellationToken])!;
                    await AdvanceSequenceAsync(table, cancellationToken);
                }

                return rows;
            },
            cancellationToken);
    }

    private async Task<long> CopyTableAsync<T>(IEntityType table, CancellationToken cancellationToken)
        where T : class
    {
        if (await target.Set<T>().AnyAsync(cancellationToken))
        {
            throw new StartupException($"The target database is not empty (it has rows in {table.GetTableName()}). Nothing was copied: use a new database.");
        }

        // In key order, so that a row comes after the earlier row of its own table that it refers to.
        var key = table.FindPrimaryKey()!.Properties[0].Name;
        var rows = source.Set<T>().AsNoTracking().IgnoreAutoIncludes().IgnoreQueryFilters().OrderBy(row => EF.Property<object>(row, key));
        var count = 0L;
        await foreach (var batch in rows.AsAsyncEnumerable().Chunk(BatchSize).WithCancellation(cancellationToken))
        {
            target.AddRange(batch);
            await target.SaveChangesAsync(cancellationToken);
            target.ChangeTracker.Clear();
            count += batch.Length;
        }

        return count;
    }

    /// <summary>PostgreSQL, unlike SQLite, does not notice ids that were given to it.</summary>
    private async Task AdvanceSequenceAsync(IEntityType table, CancellationToken cancellationToken)
    {
        if (target.Database.IsNpgsql()
            && table.FindPrimaryKey()!.Properties is [var id]
            && NpgsqlPropertyExtensions.GetValueGenerationStrategy(id) == NpgsqlValueGenerationStrategy.IdentityByDefaultColumn)
        {
            // Both names come from our own model.
            var (name, column) = (table.GetTableName(), id.GetColumnName());
            var sql = $"""SELECT setval(pg_get_serial_sequence('"{name}"', '{column}'), max("{column}")) FROM "{name}" HAVING max("{column}") > 0""";
            await target.Database.ExecuteSqlRawAsync(sql, cancellationToken);
        }
    }
}
