using PathFleet.Remote;

namespace PathFleet.Inventory.Visiting;

/// <summary>The one way in which the service reaches hosts: a run for the logons, a fan-out for how many at once, and a visit to each.</summary>
internal sealed class HostVisits(IServiceProvider services, ConnectionOptions connections, TimeProvider time)
{
    private static readonly TimeSpan LongestPatience = TimeSpan.FromSeconds(1);

    public DialRun BeginRun() => ActivatorUtilities.CreateInstance<DialRun>(services);

    /// <param name="silentHosts">How many more hosts may be waited for that have not answered.</param>
    public FanOut NewFanOut(int concurrency, int silentHosts)
    {
        var patience = TimeSpan.FromTicks(Math.Min(connections.ConnectTimeout.Ticks / 10, LongestPatience.Ticks));
        return new FanOut(concurrency, silentHosts, patience, time);
    }
}
