using System.Text.Json.Nodes;
using PathFleet.Core.Paths;
using PathFleet.Remote;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes.Faults;

/// <summary>What must be true of a host and its record, whatever went wrong.</summary>
internal static class Guarantees
{
    public const string ScriptsBackup = "PATH_backup_9";

    public static StoredValue ScriptsValue { get; } = StoredValue.FromText(@"C:\Old", RegistryType.Sz);

    /// <summary>A sentence for each guarantee that was broken.</summary>
    public static IEnumerable<string> Broken(FaultSchedule schedule, JsonNode record, bool isRollback)
    {
        var (from, to, done) = isRollback ? (ChangeRig.Tidy, ChangeRig.Untidy, "rolled-back") : (ChangeRig.Untidy, ChangeRig.Tidy, "applied");
        var (host, state, backup) = (schedule.Host, (string)record["state"]!, (string?)record[isRollback ? "rollbackBackup" : "backup"]);
        var landed = schedule.PathWrites.Count > 0 && schedule.PathWrites[^1].Value == to;
        var isOnlyInterrupted = schedule.Struck.TrueForAll(kind => kind is FaultKind.DeathBefore or FaultKind.DeathAfter or FaultKind.CommitRefused or FaultKind.CommitUnconfirmed);
        (bool Holds, string Guarantee)[] checks =
        [
            (schedule.Rival is null ? host.Path == from || host.Path == to : host.Path == schedule.Rival, "it holds the old value, the new one, or a competitor's untouched edit"),
            (schedule.PathWrites.TrueForAll(write => write.Backups.Any(value => value.Raw == from)), "an exact backup comes before any write"),
            (schedule.PathWrites.Count == 0 || (backup is not null && host.GetValue(KeyPath.Backups, backup) == from), "the record names that backup"),
            (host.GetValue(KeyPath.Backups, ScriptsBackup) == ScriptsValue, "a script's backup is kept"),
            (state is not "pending" && !(isRollback && state == "applied") && !(bool)record["inDoubt"]!, "it has an outcome"),
            (schedule.Rival is null ? state == done == (host.Path == to) : state != done || landed, "the state matches the host"),
            (isRollback ? (bool)record["written"]! == (state != done) : !landed || (bool)record["written"]!, "an edit that may be on the host can be undone"),
            (state == done || record["reason"] is not null, "any other outcome has a reason"),
            (!isOnlyInterrupted || (state == done && schedule.PathWrites.Count == 1), "after crashes and database errors it is finished, and written once"),
        ];
        return checks.Where(check => !check.Holds)
            .Select(check => $"{(isRollback ? "Rollback" : "Apply")} with {string.Join(", ", schedule.Faults)}: not so that {check.Guarantee}. It is {state}: {record["reason"]}");
    }
}
