using System.Globalization;
using System.Numerics;
using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Remote.Writing;

/// <summary>
/// The backups of one value on one host. A backup is a value of the original type and bytes. A value of the same name
/// under <c>Raw</c> holds those bytes for transports that would expand them, and one under <c>Absent</c> says that there was no original.
/// </summary>
public sealed class BackupKey(IHostSession session, EditTarget target)
{
    private static readonly StoredValue StandInForAbsent = StoredValue.FromText("", RegistryType.Sz);
    private static readonly StoredValue AbsentMark = StoredValue.FromText("1", RegistryType.Sz);

    private readonly string _prefix = $"{(target.Scope == EditScope.FolderPermissions ? "PERMISSIONS" : target.ValueName.ToUpperInvariant())}_backup_";

    private readonly KeyPath _key = target.Scope switch
    {
        EditScope.MachinePathExt => KeyPath.Backups.Child("PATHEXT"),
        EditScope.UserPath => KeyPath.Backups.Child("Users").Child(target.Sid!),
        EditScope.MachineVariable => KeyPath.Backups.Child("Variables").Child(target.ValueName.ToUpperInvariant()),
        EditScope.FolderPermissions => KeyPath.Backups.Child("Permissions"),
        _ => KeyPath.Backups,
    };

    private KeyPath Twins => _key.Child("Raw");

    private KeyPath AbsentMarks => _key.Child("Absent");

    /// <summary>Highest number first.</summary>
    public async Task<IReadOnlyList<HostBackup>> ListAsync(CancellationToken cancellationToken)
    {
        var parts = await ReadAsync(name: null, cancellationToken);
        return
        [
            .. parts.Copies.Values.Select(copy => copy.Name)
                .Where(name => name.StartsWith(_prefix, StringComparison.OrdinalIgnoreCase))
                .OrderByDescending(NumberOf)
                .Select(name => parts.Backup(name)!),
        ];
    }

    public async Task<HostBackup?> FindAsync(string name, CancellationToken cancellationToken) => (await ReadAsync(name, cancellationToken)).Backup(name);

    /// <summary>The name for a backup of <paramref name="value"/>: that of an earlier attempt's backup if it is there, or else the next number.</summary>
    internal async Task<string> ChooseNameAsync(StoredValue? value, string? earlier, CancellationToken cancellationToken)
    {
        var parts = await ReadAsync(name: null, cancellationToken);
        if (earlier is not null && parts.IsStartOf(earlier, value))
        {
            return earlier;
        }

        // A twin whose backup was deleted keeps its number, or it would pass for the twin of the next one.
        var highest = parts.Names.Select(NumberOf).Append(BigInteger.MinusOne).Max();
        return _prefix + (highest + 1).ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>Writes whichever parts are missing and reads them back. Nothing that exists is overwritten.</summary>
    /// <param name="mayWrite">Asked before each write.</param>
    internal async Task<BackupResult> SaveAsync(string name, StoredValue? value, Func<bool> mayWrite, CancellationToken cancellationToken)
    {
        var parts = await ReadAsync(name, cancellationToken);
        if (!parts.Names.Any())
        {
            if (!await AddAsync(_key, value ?? StandInForAbsent))
            {
                return BackupResult.Stopped;
            }
        }
        else if (!parts.IsStartOf(name, value))
        {
            return BackupResult.NameTaken;
        }

        if (parts.IsStartOf(name, value) && !parts.Backup(name)!.Holds(value)
            && !await (value is null ? AddAsync(AbsentMarks, AbsentMark) : AddAsync(Twins, BackupTwin.Of(value))))
        {
            return BackupResult.Stopped;
        }

        return parts.Backup(name)?.Holds(value) == true ? BackupResult.Verified : BackupResult.WrongReadBack;

        async Task<bool> AddAsync(KeyPath key, StoredValue part)
        {
            if (!mayWrite())
            {
                return false;
            }

            await session.WriteValueAsync(key, name, part, createKey: true, cancellationToken);
            parts = await ReadAsync(name, cancellationToken);
            return true;
        }
    }

    private BigInteger NumberOf(string name) =>
        name.StartsWith(_prefix, StringComparison.OrdinalIgnoreCase)
        && BigInteger.TryParse(name.AsSpan(_prefix.Length), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : BigInteger.MinusOne;

    /// <param name="name">Null for every backup.</param>
    private async Task<Parts> ReadAsync(string? name, CancellationToken cancellationToken)
    {
        KeyQuery Query(KeyPath key) => name is null ? new(key) { AllValues = true } : new(key) { ValueNames = [name] };
        var readings = await session.ReadKeysAsync([Query(_key), Query(Twins), Query(AbsentMarks)], cancellationToken);
        return new Parts(readings[0].EnsureRead(), readings[1].EnsureRead(), readings[2].EnsureRead());
    }

    private sealed record Parts(KeyReading Copies, KeyReading Twins, KeyReading AbsentMarks)
    {
        public IEnumerable<string> Names => Copies.Values.Concat(Twins.Values).Concat(AbsentMarks.Values).Select(value => value.Name);

        public HostBackup? Backup(string name) => Copies.Find(name) switch
        {
            null => null,
            var copy when copy.Raw == StandInForAbsent && AbsentMarks.Find(name) is not null => new(copy.Name, copy.Type, null, WasAbsent: true),
            { Raw: null } copy => new(copy.Name, copy.Type, BackupTwin.Read(Twins.Find(name)?.Raw, copy.Type), WasAbsent: false),
            var copy => new(copy.Name, copy.Type, copy.Raw, WasAbsent: false),
        };

        /// <summary>True when this is a backup of <paramref name="value"/>, or would be once its twin or mark is added.</summary>
        public bool IsStartOf(string name, StoredValue? value) => Backup(name) is { } backup
            && (backup.Holds(value)
                || (value is null
                    ? backup.Value == StandInForAbsent
                    : backup is { Value: null, WasAbsent: false } && backup.Type == value.Type && Twins.Find(name) is null));
    }
}

internal enum BackupResult
{
    Verified,
    WrongReadBack,

    /// <summary>Something else stored a backup under this name since it was chosen.</summary>
    NameTaken,
    Stopped,
}
