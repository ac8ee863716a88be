using System.Data.Common;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace PathFleet.Platform.Files;

/// <summary>Recognises failures of the disk or the database that are not faults of PathFleet.</summary>
internal static class StorageFault
{
    private const int SqliteReadOnly = 8;
    private const int SqliteIoError = 10;
    private const int SqliteCorrupt = 11;
    private const int SqliteFull = 13;
    private const int SqliteCannotOpen = 14;
    private const int SqliteNotADatabase = 26;
    private const int UnixNoSpace = 28;
    private const int WindowsDiskFull = unchecked((int)0x80070070);

    /// <summary>Any failure of the database, also one that <see cref="Describe"/> has no words for.</summary>
    public static bool IsDatabaseFault(Exception exception) =>
        exception is DbException || exception.InnerException is DbException || Describe(exception) is not null;

    public static string? Describe(Exception? exception) => exception switch
    {
        null => null,
        SqliteException { SqliteErrorCode: SqliteFull } or IOException { HResult: UnixNoSpace or WindowsDiskFull } =>
            "The disk that holds the data folder is full. Nothing already stored is lost: free some space and try again.",
        SqliteException { SqliteErrorCode: SqliteIoError or SqliteCannotOpen or SqliteReadOnly } =>
            "The database file cannot be opened or written. Check that its disk is not full and that this account may write to the data folder.",
        SqliteException { SqliteErrorCode: SqliteCorrupt or SqliteNotADatabase } =>
            "The database file is damaged or is not a database. It has been left as it is: restore a backup with pathfleet restore.",
        PostgresException { SqlState: PostgresErrorCodes.DiskFull } => "PostgreSQL's disk is full. Free some space and try again.",
        PostgresException { SqlState: PostgresErrorCodes.InvalidPassword or PostgresErrorCodes.InvalidAuthorizationSpecification or PostgresErrorCodes.InsufficientPrivilege } refused =>
            $"PostgreSQL refused the account in PathFleet:Database:ConnectionString: {refused.MessageText}.",
        NpgsqlException and not PostgresException => $"PostgreSQL cannot be reached: {exception.Message.TrimEnd('.')}.",
        _ => Describe(exception.InnerException),
    };
}
