using PathFleet.Changes.Model;
using PathFleet.Inventory.Visiting;

namespace PathFleet.Changes.Running;

internal enum Lane
{
    /// <summary>Dry runs, and the checks of gates.</summary>
    Plans,
    Writes,

    /// <summary>Hosts that are asked what they hold. Many are dead, so they get a few places of their own.</summary>
    Rechecks,
}

/// <summary>This node's places for the hosts of changes.</summary>
internal sealed class Lanes(HostVisits visits, ChangeSettings settings) : IDisposable
{
    private readonly Dictionary<Lane, FanOut> _fanOuts = new()
    {
        [Lane.Plans] = visits.NewFanOut(settings.PlanConcurrency, settings.SilentHosts),
        [Lane.Writes] = visits.NewFanOut(settings.WriteConcurrency, settings.SilentHosts),
        [Lane.Rechecks] = visits.NewFanOut(Math.Max(1, settings.WriteConcurrency / 4), settings.SilentHosts / 4),
    };

    public FanOut this[Lane lane] => _fanOuts[lane];

    public Dictionary<Lane, int> FreePlaces() => _fanOuts.ToDictionary(lane => lane.Key, lane => lane.Value.Free);

    public void Dispose()
    {
        foreach (var fanOut in _fanOuts.Values)
        {
            fanOut.Dispose();
        }
    }
}
