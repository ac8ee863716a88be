namespace PathFleet.Platform.Configuration;

/// <summary>Which fleet a demo runs on. It is a service only in a demo.</summary>
internal sealed record DemoPlan(int Hosts, int Seed)
{
    public const int DefaultHosts = 250;
    public const int DefaultSeed = 1;
    public const int MaxHosts = 1_000_000;
}
