namespace PathFleet.Remote;

/// <param name="SubKey">Backslash-separated, and empty for the hive's root.</param>
public sealed record KeyPath(Hive Hive, string SubKey)
{
    public static KeyPath MachineEnvironment { get; } = Machine(@"SYSTEM\CurrentControlSet\Control\Session Manager\Environment");

    public static KeyPath Backups { get; } = Machine(@"SOFTWARE\PATHBackup");

    public static KeyPath Machine(string subKey) => new(Hive.LocalMachine, subKey);

    public static KeyPath UserEnvironment(string sid) => new(Hive.Users, $@"{sid}\Environment");

    public KeyPath Child(string name) => this with { SubKey = SubKey.Length == 0 ? name : $@"{SubKey}\{name}" };

    public override string ToString() => $@"{(Hive == Hive.Users ? "HKU" : "HKLM")}\{SubKey}".TrimEnd('\\');
}

public enum Hive
{
    LocalMachine,
    Users,
}
