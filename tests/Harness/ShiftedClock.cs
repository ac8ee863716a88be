namespace PathFleet.Harness;

/// <summary>The real clock, put forward at will. Timers keep running, so a whole service can live on it.</summary>
internal sealed class ShiftedClock : TimeProvider
{
    public TimeSpan Shift { get; set; }

    public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Shift;
}
