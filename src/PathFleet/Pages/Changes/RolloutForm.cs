using PathFleet.Changes.Model;
using PathFleet.Platform.Api;
using PathFleet.Platform.Jobs;

namespace PathFleet.Pages.Changes;

internal sealed class RolloutForm
{
    /// <summary>For the buttons that draft a change without showing the form.</summary>
    public static Rollout Preset { get; } = new RolloutForm().ToRollout();

    public string? Waves { get; set; } = string.Join(", ", new Rollout().Waves);

    public int MaxFailures { get; set; }

    /// <summary>Long enough for monitoring to notice a broken host. Only the time gate has it.</summary>
    public double PauseMinutes { get; set; } = 30;

    public RolloutOrder Order { get; set; }

    public RolloutGate Gate { get; set; }

    /// <summary>On the clock of <see cref="TimeZone"/>, as are the window's times.</summary>
    public DateTime? StartAt { get; set; }

    public string? WindowStart { get; set; }

    public string? WindowEnd { get; set; }

    public List<DayOfWeek> Days { get; set; } = [];

    public string TimeZone { get; set; } = "UTC";

    public bool CatchUp { get; set; }

    /// <summary>False for a routine, which starts whenever it has work.</summary>
    public bool HasStartTime { get; set; } = true;

    /// <summary>Without its start time.</summary>
    public static RolloutForm Of(Rollout rollout) => new()
    {
        Waves = string.Join(", ", rollout.Waves),
        MaxFailures = rollout.MaxFailures,
        PauseMinutes = rollout.PauseSeconds / 60.0,
        Order = rollout.Order ?? RolloutOrder.Spread,
        Gate = rollout.Gate,
        CatchUp = rollout.CatchUp,
        WindowStart = rollout.Window?.Start.PadLeft("00:00".Length, '0'),
        WindowEnd = rollout.Window?.End.PadLeft("00:00".Length, '0'),
        Days = [.. rollout.Window?.Days ?? []],
        TimeZone = rollout.Window?.TimeZone ?? "UTC",
    };

    public Rollout ToRollout() => new()
    {
        CatchUp = CatchUp,
        Waves = (Waves ?? "").Split([',', ' '], StringSplitOptions.RemoveEmptyEntries),
        MaxFailures = MaxFailures,
        Order = Order,
        Gate = Gate,
        PauseSeconds = Gate == RolloutGate.Time ? (int)Math.Round(PauseMinutes * 60) : 0,
        StartAt = StartAt is { } start ? InZone(DateTime.SpecifyKind(start, DateTimeKind.Unspecified)) : null,
        Window = (WindowStart, WindowEnd, Days.Count) switch
        {
            (null, null, 0) => null,
            ({ } opens, { } closes, var days) => new MaintenanceWindow(opens, closes, days == 0 ? null : Days, TimeZone),
            _ => throw Refusal.BadInput("A maintenance window needs the times at which it opens and closes."),
        },
    };

    private DateTimeOffset InZone(DateTime time) =>
        TimeZoneNames.Find(TimeZone) is not { } zone ? throw Refusal.BadInput($"This server knows no time zone named '{TimeZone}'.")
        : zone.IsInvalidTime(time) ? throw Refusal.BadInput($"The clocks in {TimeZone} skip that start time.")
        : TimeZoneInfo.ConvertTimeToUtc(time, zone);
}
