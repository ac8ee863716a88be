using PathFleet.Core.Fixes;
using PathFleet.Core.Programs;
using PathFleet.Remote;

namespace PathFleet.Changes.Gates;

/// <summary>What a written host shows when a gate asks it.</summary>
/// <param name="StartedAt">By its own clock. Null when it was not asked, or did not say.</param>
/// <param name="Services">Null when they were not asked for, or could not be listed.</param>
internal sealed record GateSighting(bool HoldsValue, DateTimeOffset? StartedAt = null, IReadOnlyList<InstalledService>? Services = null)
{
    /// <summary>Only reads.</summary>
    /// <param name="needsServices">Told when the host started, so that one which is still awaited costs no list.</param>
    public static async Task<GateSighting> ReadAsync(
        IHostSession session, EditTarget target, bool holdsValue, bool awaitsRestart, Func<DateTimeOffset, bool> needsServices, CancellationToken cancellationToken)
    {
        if (!holdsValue || !awaitsRestart || await session.ReadStartTimeAsync(cancellationToken) is not { } startedAt)
        {
            return new GateSighting(holdsValue);
        }

        // No service depends on a user's PATH.
        if (target.Scope == EditScope.UserPath)
        {
            return new GateSighting(holdsValue, startedAt, []);
        }

        return new GateSighting(holdsValue, startedAt, needsServices(startedAt) ? await session.ReadInstalledServicesAsync(cancellationToken) : null);
    }
}
