using PathFleet.Remote.Demo;

namespace PathFleet.Benchmarks.Audit;

internal static class AuditShapes
{
    /// <summary>Each makes a host whose PATH has the given length.</summary>
    public static IReadOnlyList<(string Name, Func<int, SimulatedHost> Make)> Awkward { get; } =
    [
        ("Folders with the same program", length => Enumerable.Range(0, length / 9).Aggregate(Host(Fill(length, i => $@"C:\{i:D5};")), (host, i) => host.AddFolder($@"C:\{i:D5}", "a.exe"))),
        ("Missing folders", length => Host(Fill(length, i => $@"C:\{i:D5};"))),
        ("One folder repeated", length => Host(Fill(length, _ => @"C:\Users;"))),
        ("Semicolons", length => Host(Fill(length, _ => ";"))),
        ("Stray quotes", length => Host(Fill(length, _ => "\"a;"))),
        ("One entry of glued paths", length => Host(Fill(length, i => $@"C:\{i:D5}"))),
        ("One deep entry", length => Host("C:" + Fill(length - 2, _ => @"\a"))),
        ("Undefined variables", length => Host(Fill(length, i => $"%V{i:D5}%;"))),
        ("One variable of missing folders", length => Host("%LIST%").SetVariable("LIST", Fill(length - 1, i => $@"C:\{i:D5};"))),
    ];

    public static SimulatedHost Typical()
    {
        var host = new SimulatedHost("typical").AddFolder(@"C:\Windows\System32", Files("system", 4000));
        for (var i = 0; i < 22; i++)
        {
            // The last four are older versions of the first four.
            host.Install($@"C:\Program Files\Vendor {i}\bin", Files($"product{i % 18}-", 136));
        }

        return host.AppendPath(@"C:\Program Files\Vendor 3\bin\", @"C:\Program Files\Retired", @"D:\Mapped");
    }

    private static string[] Files(string prefix, int count) => [.. Enumerable.Range(0, count).Select(i => $"{prefix}{i}.{(i % 5 == 0 ? "exe" : "dll")}")];

    private static SimulatedHost Host(string path) => new SimulatedHost("awkward").SetPath(path);

    private static string Fill(int length, Func<int, string> piece) => string.Concat(Enumerable.Range(0, length).Select(piece))[..length];
}
