namespace PathFleet.Remote.Diagnosis.Deep;

/// <summary>The ways to a host, in order. The plainest comes first, and the others are held against it.</summary>
internal enum Route
{
    Plain,
    Fast,
    Cim,
}

internal static class RouteNames
{
    public static string Name(this Route route) => route == Route.Cim ? "CIM" : route.ToString();
}
