namespace PathFleet.Remote.RemoteRegistry;

/// <summary>The registry refused one operation. The pipe is sound, and other keys may still be read.</summary>
internal sealed class WinregException(WinregStatus status, string? reason = null)
    : Exception(reason ?? (Enum.IsDefined(status) ? $"Windows error {(uint)status} ({status})" : $"Windows error {(uint)status}"))
{
    public WinregStatus Status => status;
}
