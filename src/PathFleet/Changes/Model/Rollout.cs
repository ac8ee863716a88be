using System.Globalization;
using PathFleet.Platform.Api;

namespace PathFleet.Changes.Model;

internal enum RolloutOrder
{
    Spread,
    Name,
}

internal enum RolloutGate
{
    Time,
    Manual,
    Restart,
}

/// <summary>How fast a change spreads, and when. It is part of what is approved.</summary>
internal sealed record Rollout
{
    private const int MostWaves = 100;
    private const int LongestPause = 7 * 24 * 60 * 60;

    /// <summary>Each wave's size: a number of hosts, or a percentage of those to write. The last repeats until none are left.</summary>
    public IReadOnlyList<string> Waves { get; init; } = ["1", "10%", "100%"];

    /// <summary>How many hosts may fail before it halts.</summary>
    public int MaxFailures { get; init; }

    /// <summary>The wait between waves.</summary>
    public int PauseSeconds { get; init; }

    /// <summary><c>spread</c>, unless it says otherwise: the early waves cover as many edits and tags as they can.</summary>
    public RolloutOrder? Order { get; init; }

    /// <summary>What opens each wave after the first, once the pause has passed.</summary>
    public RolloutGate Gate { get; init; }

    /// <summary>Keep trying unreachable hosts while the approval lasts, and draft a follow-up for those that the dry run could not read.</summary>
    public bool CatchUp { get; init; }

    public DateTimeOffset? StartAt { get; init; }

    public MaintenanceWindow? Window { get; init; }

    public Rollout Checked()
    {
        var fault = Waves.Count is 0 or > MostWaves ? $"waves needs from 1 to {MostWaves} sizes"
            : Waves.Where(wave => Size(wave, 1) is null).ToList() is [var bad, ..] ? $"waves holds '{bad}'. A size is a number of hosts, such as 5, or a percentage up to 100%"
            : !Enum.IsDefined(Order ?? default) ? "order must be spread or name"
            : !Enum.IsDefined(Gate) ? "gate must be time, manual or restart"
            : MaxFailures < 0 ? "maxFailures must not be negative"
            : PauseSeconds is < 0 or > LongestPause ? $"pauseSeconds must be from 0 to {LongestPause}"
            : StartAt?.Year is < 2000 or > 3000 ? "startAt is not a likely date"
            : Window?.Fault();
        return fault is null
            ? this with { StartAt = StartAt?.ToUniversalTime(), Order = Order ?? RolloutOrder.Spread }
            : throw Refusal.BadInput($"rollout.{fault}.");
    }

    /// <param name="wave">From 1.</param>
    public int SizeOf(int wave, int hostsToWrite) => Size(Waves[Math.Min(wave, Waves.Count) - 1], hostsToWrite)!.Value;

    public DateTimeOffset FirstOpening(DateTimeOffset from) => Window?.FirstOpening(from) ?? from;

    public string Describe() => string.Join("; ", new[]
    {
        $"Waves of {string.Join(", ", Waves)}",
        Order == RolloutOrder.Name ? "in order of name" : "spread over edits and tags",
        MaxFailures == 0 ? "halts at the first failed host" : $"halts when more than {MaxFailures:N0} fail",
        PauseSeconds == 0 ? null : $"{(PauseSeconds % 60 == 0 ? $"{PauseSeconds / 60:N0} min" : $"{PauseSeconds:N0} s")} between waves",
        Gate switch
        {
            RolloutGate.Manual => "an operator starts each later wave",
            RolloutGate.Restart => "each wave must restart, with its services, before the next",
            _ => null,
        },
        StartAt is null ? null : $"not before {StartAt:yyyy-MM-dd HH:mm} UTC",
        Window is null ? null : $"only {Window.Describe()}",
        CatchUp ? "catches up with hosts that are off" : null,
    }.OfType<string>()) + ".";

    private static int? Size(string? wave, int hosts) => wave?.Trim() switch
    {
        [.. var number, '%'] => decimal.TryParse(number, NumberStyles.AllowDecimalPoint | NumberStyles.AllowTrailingWhite, CultureInfo.InvariantCulture, out var share)
            && share is > 0 and <= 100 ? Math.Max(1, (int)Math.Ceiling(hosts * share / 100)) : null,
        var number => int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count > 0 ? count : null,
    };
}
