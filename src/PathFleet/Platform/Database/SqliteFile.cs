using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Files;
using PathFleet.Platform.Startup;
using PathFleet.Storage;

namespace PathFleet.Platform.Database;

/// <summary>A SQLite database as a file.</summary>
internal static class SqliteFile
{
    private static readonly TimeSpan LockDeadline = TimeSpan.FromMinutes(10);

    public static string Of(FleetDbContext db) => Path.GetFullPath(new SqliteConnectionStringBuilder(db.Database.GetConnectionString()).DataSource);

    /// <summary>Opening a missing file would create it, and a mistyped folder would pass for an empty install.</summary>
    public static void RequireExisting(FleetDbContext db)
    {
        if (!File.Exists(Of(db)))
        {
            throw new StartupException($"There is no database at {Of(db)}. Name the service's folder with --data.");
        }
    }

    /// <summary>A context on some other file than the service's. It is not pooled, so the file is free once the context is disposed.</summary>
    public static FleetDbContext Open(string file) =>
        new DatabaseLocation(DatabaseProvider.Sqlite, new SqliteConnectionStringBuilder { DataSource = file, Pooling = false }.ToString()).Open();

    /// <summary>A consistent copy, taken while others go on reading and writing. A copy that fails leaves no file.</summary>
    public static async Task CopyAsync(FleetDbContext db, string destination, CancellationToken cancellationToken)
    {
        var partial = destination + ".partial";
        try
        {
            await db.Database.ExecuteSqlAsync($"VACUUM INTO {partial}", cancellationToken);
            File.Move(partial, destination);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    /// <summary>Waits for a lock between processes that the system drops when its holder dies.</summary>
    public static async Task<IDisposable> LockAsync(string lockFile, TimeProvider time, CancellationToken cancellationToken)
    {
        var since = time.GetTimestamp();
        while (true)
        {
            try
            {
                return new FileStream(lockFile, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException held) when (File.Exists(lockFile) && StorageFault.Describe(held) is null && time.GetElapsedTime(since) < LockDeadline)
            {
                await Task.Delay(TimeSpan.FromMilliseconds(50), time, cancellationToken);
            }
        }
    }
}
