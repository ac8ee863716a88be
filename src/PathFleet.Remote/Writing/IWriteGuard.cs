namespace PathFleet.Remote.Writing;

/// <summary>The caller's say in a write.</summary>
public interface IWriteGuard
{
    /// <summary>Asked just before every write to the host.</summary>
    bool MayWrite { get; }

    /// <summary>Stores durably that a write with this backup is about to start. False stops the write before the host is touched.</summary>
    Task<bool> RecordIntentAsync(string backup);
}
