using System.IO.Compression;
using PathFleet.Platform.Files;
using PathFleet.Platform.Keys;
using PathFleet.Platform.Startup;

namespace PathFleet.Operations;

/// <summary>A backup file: a zip of a SQLite database, whichever kind the install uses, and the key ring under keys/.</summary>
internal static class BackupArchive
{
    private const string DatabaseEntry = "pathfleet.db";
    private const string KeyPrefix = "keys/";

    public static Task WriteAsync(string file, string database, IEnumerable<StoredKey> keys, CancellationToken cancellationToken) =>
        PrivateFile.WriteAsync(file, overwrite: false, async stream =>
        {
            await using var zip = await ZipArchive.CreateAsync(stream, ZipArchiveMode.Create, leaveOpen: true, entryNameEncoding: null, cancellationToken);
            await zip.CreateEntryFromFileAsync(database, DatabaseEntry, cancellationToken);
            foreach (var key in keys)
            {
                await using var writer = new StreamWriter(await zip.CreateEntry($"{KeyPrefix}{key.Name}.xml").OpenAsync(cancellationToken));
                await writer.WriteAsync(key.Xml);
            }
        });

    /// <summary>Unpacks the database to <paramref name="database"/>, and gives the keys.</summary>
    public static async Task<IReadOnlyList<StoredKey>> ReadAsync(string file, string database, CancellationToken cancellationToken)
    {
        try
        {
            await using var zip = await ZipFile.OpenReadAsync(file, cancellationToken);
            await (zip.GetEntry(DatabaseEntry) ?? throw new InvalidDataException($"It has no {DatabaseEntry}.")).ExtractToFileAsync(database, cancellationToken);
            var keys = new List<StoredKey>();
            foreach (var entry in zip.Entries.Where(entry => entry.FullName.StartsWith(KeyPrefix, StringComparison.Ordinal) && entry.Length > 0))
            {
                using var reader = new StreamReader(await entry.OpenAsync(cancellationToken));
                keys.Add(new StoredKey(Path.GetFileNameWithoutExtension(entry.Name), await reader.ReadToEndAsync(cancellationToken)));
            }

            return keys;
        }
        catch (InvalidDataException damaged)
        {
            throw new StartupException($"{file} is not a whole PathFleet backup. {damaged.Message}", damaged);
        }
    }
}
