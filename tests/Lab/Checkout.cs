namespace PathFleet.Lab;

/// <summary>The source tree that the tests were built from.</summary>
public static class Checkout
{
    public static string Root { get; } = Find(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string Find(DirectoryInfo? folder) => folder is null ? throw new InvalidOperationException("The tests are not inside a checkout.")
        : File.Exists(Path.Combine(folder.FullName, "PathFleet.sln")) ? folder.FullName
        : Find(folder.Parent);
}
