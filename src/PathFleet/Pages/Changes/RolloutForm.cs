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

    public Rollout ToRollout() => new()
    {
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
