using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;

namespace PathFleet.Storage.Snapshots;

/// <summary>Writes many rows through one statement, several times faster than the change tracker. Call inside a transaction.</summary>
public static class BulkRows
{
    /// <returns>The ids that the database gave the rows, in order.</returns>
    public static Task<List<long>> InsertRowsAsync<T>(this FleetDbContext db, IReadOnlyCollection<T> rows, CancellationToken cancellationToken)
        where T : class
    {
        var table = db.Model.FindEntityType(typeof(T))!;
        IProperty[] columns = [.. table.GetProperties().Where(column => !column.IsPrimaryKey())];
        return RunAsync(db, $"{Insert(db, table, columns)} RETURNING \"Id\"", columns, rows, cancellationToken);
    }

    /// <summary>Adds each row, or overwrites the one that has its key. No two may have the same.</summary>
    public static Task UpsertRowsAsync<T>(this FleetDbContext db, IReadOnlyCollection<T> rows, CancellationToken cancellationToken)
        where T : class
    {
        var table = db.Model.FindEntityType(typeof(T))!;
        IProperty[] columns = [.. table.GetProperties()];
        var key = string.Join(", ", columns.Where(column => column.IsPrimaryKey()).Select(Name));
        var updates = string.Join(", ", columns.Where(column => !column.IsPrimaryKey()).Select(column => $"{Name(column)} = excluded.{Name(column)}"));
        return RunAsync(db, $"{Insert(db, table, columns)} ON CONFLICT ({key}) DO UPDATE SET {updates}", columns, rows, cancellationToken);
    }

    private static string Name(IProperty column) => $"\"{column.GetColumnName()}\"";

    // PostgreSQL takes an array for each column, and so plans and runs one statement for all the rows.
    private static string Insert(FleetDbContext db, IEntityType table, IProperty[] columns)
    {
        var values = string.Join(", ", columns.Select((_, index) => $"${index + 1}"));
        var source = db.Database.IsNpgsql() ? $"SELECT * FROM unnest({values})" : $"VALUES ({values})";
        return $"INSERT INTO \"{table.GetTableName()}\" ({string.Join(", ", columns.Select(Name))}) {source}";
    }

    private static object ValueOf(IProperty column, object row) => column.GetGetter().GetClrValue(row) is { } value
        ? column.GetTypeMapping().Converter?.ConvertToProvider(value) ?? value
        : DBNull.Value;

    private static async Task<List<long>> RunAsync(FleetDbContext db, string sql, IProperty[] columns, IReadOnlyCollection<object> rows, CancellationToken cancellationToken)
    {
        var transaction = db.Database.CurrentTransaction?.GetDbTransaction() ?? throw new InvalidOperationException("Bulk writes need a transaction.");
        return rows.Count == 0 ? []
            : db.Database.IsNpgsql() ? await AsArraysAsync(transaction, sql, columns, rows, cancellationToken)
            : await OneByOneAsync(transaction, sql, columns, rows, cancellationToken);
    }

    private static async Task<List<long>> OneByOneAsync(
        DbTransaction transaction, string sql, IProperty[] columns, IReadOnlyCollection<object> rows, CancellationToken cancellationToken)
    {
        await using var command = transaction.Connection!.CreateCommand();
        (command.Transaction, command.CommandText) = (transaction, sql);
        for (var index = 0; index < columns.Length; index++)
        {
            var parameter = command.CreateParameter();
            parameter.ParameterName = $"${index + 1}";
            command.Parameters.Add(parameter);
        }

        var ids = new List<long>();
        foreach (var row in rows)
        {
            for (var index = 0; index < columns.Length; index++)
            {
                command.Parameters[index].Value = ValueOf(columns[index], row);
            }

            if (await command.ExecuteScalarAsync(cancellationToken) is long id)
            {
                ids.Add(id);
            }
        }

        return ids;
    }

    private static async Task<List<long>> AsArraysAsync(
        DbTransaction transaction, string sql, IProperty[] columns, IReadOnlyCollection<object> rows, CancellationToken cancellationToken)
    {
        await using var command = transaction.Connection!.CreateCommand();
        command.Transaction = transaction;
        command.CommandText = sql;
        foreach (var column in columns)
        {
            command.Parameters.Add(new NpgsqlParameter { DataTypeName = $"{column.GetColumnType()}[]", Value = ValuesOf(column, rows) });
        }

        var ids = new List<long>();
        await using var reader = await command.ExecuteReaderAsync(cancellationToken);
        while (await reader.ReadAsync(cancellationToken))
        {
            ids.Add(reader.GetInt64(0));
        }

        // Rows take their ids in the order of the arrays, whatever order they come back in.
        ids.Sort();
        return ids;
    }

    private static Array ValuesOf(IProperty column, IReadOnlyCollection<object> rows)
    {
        var type = column.GetTypeMapping().Converter?.ProviderClrType ?? column.ClrType;
        var canBeNull = !type.IsValueType || Nullable.GetUnderlyingType(type) is not null;
        var values = Array.CreateInstance(canBeNull ? type : typeof(Nullable<>).MakeGenericType(type), rows.Count);
        foreach (var (index, row) in rows.Index())
        {
            var value = ValueOf(column, row);
            values.SetValue(value is DBNull ? null : value, index);
        }

        return values;
    }
}
