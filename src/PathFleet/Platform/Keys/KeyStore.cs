using System.Text;
using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Files;
using PathFleet.Storage;

namespace PathFleet.Platform.Keys;

internal sealed record StoredKey(string Name, string Xml);

/// <summary>The key ring's documents where this install keeps them: files beside SQLite, rows in PostgreSQL.</summary>
internal sealed class KeyStore(FleetDbContext db, DataFolder data)
{
    /// <summary>Call before Data Protection first looks for keys: it would make their folder with no care for who can read it.</summary>
    public void Prepare()
    {
        if (!db.Database.IsNpgsql())
        {
            data.CreateKeyRing();
        }
    }

    public async Task<IReadOnlyList<StoredKey>> ReadAsync(CancellationToken cancellationToken)
    {
        if (db.Database.IsNpgsql())
        {
            return await db.DataProtectionKeys.Select(key => new StoredKey(key.FriendlyName!, key.Xml!)).ToListAsync(cancellationToken);
        }

        var keys = new List<StoredKey>();
        foreach (var file in Directory.Exists(data.KeyRing) ? Directory.GetFiles(data.KeyRing, "*.xml") : [])
        {
            keys.Add(new StoredKey(Path.GetFileNameWithoutExtension(file), await File.ReadAllTextAsync(file, cancellationToken)));
        }

        return keys;
    }

    public async Task WriteAsync(IEnumerable<StoredKey> keys, CancellationToken cancellationToken)
    {
        foreach (var key in keys)
        {
            await WriteAsync(key, cancellationToken);
        }
    }

    /// <summary>Adds the key, or replaces the one of that name.</summary>
    public async Task WriteAsync(StoredKey key, CancellationToken cancellationToken)
    {
        if (db.Database.IsNpgsql())
        {
            var row = await db.DataProtectionKeys.FirstOrDefaultAsync(row => row.FriendlyName == key.Name, cancellationToken)
                ?? db.DataProtectionKeys.Add(new DataProtectionKey { FriendlyName = key.Name }).Entity;
            row.Xml = key.Xml;
            await db.SaveChangesAsync(cancellationToken);
            return;
        }

        data.CreateKeyRing();
        var file = Path.Combine(data.KeyRing, $"{Path.GetFileName(key.Name)}.xml");
        var bytes = Encoding.UTF8.GetBytes(key.Xml);
        var inherit = PrivateFolder.PassesOnPrivacy(data.KeyRing);
        await PrivateFile.WriteAsync(file, overwrite: true, stream => stream.WriteAsync(bytes, cancellationToken).AsTask(), inherit);
    }
}
