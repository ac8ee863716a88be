namespace PathFleet.Platform.Startup;

internal static class Product
{
    /// <summary>Also the name of the Windows service and of its event source.</summary>
    public const string Name = "PathFleet";

    public static string Version { get; } = typeof(Product).Assembly.GetName().Version!.ToString(3);
}
