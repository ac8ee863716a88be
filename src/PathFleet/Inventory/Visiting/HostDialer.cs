namespace PathFleet.Inventory.Visiting;

/// <summary>The one way in which the service reaches a host.</summary>
internal sealed class HostDialer(IServiceProvider services)
{
    public DialRun BeginRun() => ActivatorUtilities.CreateInstance<DialRun>(services);
}
