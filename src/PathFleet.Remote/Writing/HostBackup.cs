using PathFleet.Core.Paths;

namespace PathFleet.Remote.Writing;

/// <summary>A backup on a host, made by PathFleet or by an administrator's script.</summary>
/// <param name="Value">Null when <paramref name="WasAbsent"/>, or when the transport cannot read it unexpanded and it has no twin.</param>
/// <param name="WasAbsent">It records that there was no value at all.</param>
public sealed record HostBackup(string Name, RegistryType Type, StoredValue? Value, bool WasAbsent)
{
    public bool Holds(StoredValue? value) => value is null ? WasAbsent : Value == value;
}
