using PathFleet.Audit.Snapshots;
using PathFleet.Changes.Gates;
using PathFleet.Changes.Model;
using PathFleet.Core.Paths;
using PathFleet.Core.Programs;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Running;

/// <summary>Enters in a written host's row what it showed to a gate. The gate waits for the host while its row says when to ask again.</summary>
internal sealed class GateRecord(ChangeHost row, ChangeSettings settings, DateTimeOffset now)
{
    private const int RechecksAtLeast = 4;
    private const int RechecksAtMost = 60;
    private const int AsksPerWait = 20;

    // A restart may be weeks away, so a host is asked less often the longer it has been awaited.
    private TimeSpan Patience => TimeSpan.FromTicks(Math.Clamp(
        (now - (row.WrittenAt ?? now)).Ticks / AsksPerWait, settings.RecheckInterval.Ticks * RechecksAtLeast, settings.RecheckInterval.Ticks * RechecksAtMost));

    public static bool HasRestarted(ChangeHost row, DateTimeOffset startedAt) =>
        HostStateUpdates.HasRestarted(startedAt, row.HostStartedAt, row.WrittenAt);

    public void Enter(HostOutcome outcome)
    {
        if (outcome.Ending == Ending.Released)
        {
            return;
        }

        var awaitsRestart = row.Change!.ReadRollout().Gate == RolloutGate.Restart;
        switch (outcome.Sighting)
        {
            case null when awaitsRestart && outcome.Ending != Ending.Skipped:
                Wait($"It has to restart and answer before the next wave. {outcome.Reason}", Patience);
                break;
            case null:
                Pass($"It could not be checked before the next wave. {outcome.Reason}");
                break;
            case { HoldsValue: false }:
                // It keeps its time, by which the gate finds it.
                row.State = ChangeHostState.Conflict;
                row.Reason = "It was written, and no longer held the new value before the next wave.";
                break;
            case var sighting when awaitsRestart:
                EnterRestart(sighting);
                break;
            default:
                Pass(reason: null);
                break;
        }
    }

    private void EnterRestart(GateSighting sighting)
    {
        if (sighting.StartedAt is not { } startedAt)
        {
            Wait("It does not say when it last started, so its restart cannot be seen.", Patience);
            return;
        }

        if (HasRestarted(row, startedAt))
        {
            EnterServices(sighting.Services, isOverdue: now - startedAt >= settings.ServiceStartLimit);
            return;
        }

        // The look after the write may have failed, and this is the last chance to learn how things were.
        var running = sighting.Services?.Where(service => service.IsRunning).Select(service => service.Name);
        row.StaleServices ??= running is null ? null : string.Join('\n', running).ToStorable();
        row.HostStartedAt ??= startedAt.ToUniversalTime();
        Wait("It has to restart before the next wave.", Patience);
    }

    private void EnterServices(IReadOnlyList<InstalledService>? services, bool isOverdue)
    {
        if (FaultOf(services) is not { } fault)
        {
            Pass("It has restarted, and its services run.");
            return;
        }

        Wait($"It has restarted, and {fault}.", settings.RecheckInterval);
        if (isOverdue)
        {
            row.Change!.GateObjection ??= $"{row.Name} has restarted, and {fault}. Mend that and resume, or roll back.";
        }
    }

    /// <summary>Where it is unknown which services ran before, every automatic one counts.</summary>
    private string? FaultOf(IReadOnlyList<InstalledService>? services)
    {
        var ranBefore = row.StaleServices?.Split('\n').ToHashSet(StringComparer.OrdinalIgnoreCase);
        var down = services?.Where(service => service is { IsAutomatic: true, IsRunning: false } && ranBefore?.Contains(service.Name) != false)
            .Select(service => PathText.Visible(service.Name))
            .ToList();
        return down switch
        {
            null => "its services cannot be listed",
            [] => null,
            [var only] => $"its service {only} is not running",
            _ => $"its services {Counts.List(down)} are not running",
        };
    }

    private void Wait(string reason, TimeSpan time)
    {
        row.Reason = reason.ToStorable();
        row.CheckAt = now + time;
    }

    private void Pass(string? reason)
    {
        row.Reason = reason.ToStorable();
        row.CheckAt = null;
    }
}
