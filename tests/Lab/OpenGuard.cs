using PathFleet.Remote.Writing;

namespace PathFleet.Lab;

/// <summary>Lets a write sequence run with no database behind it.</summary>
public sealed class OpenGuard : IWriteGuard
{
    public bool MayWrite => true;

    public Task<bool> RecordIntentAsync(string backup) => Task.FromResult(true);
}
