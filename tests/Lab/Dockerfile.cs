using System.Text.Json;

namespace PathFleet.Lab;

/// <summary>The instructions of deploy/Dockerfile, for tests that follow them with no Docker engine.</summary>
public static class Dockerfile
{
    /// <summary>The rest of the one line that starts so.</summary>
    public static string After(string start) =>
        File.ReadLines(Checkout.PathOf("deploy/Dockerfile")).Single(line => line.StartsWith($"{start} ", StringComparison.Ordinal))[(start.Length + 1)..];

    /// <summary>The command of an instruction in its JSON form, as a line for a shell.</summary>
    public static string CommandOf(string instruction)
    {
        var line = After(instruction);
        return string.Join(' ', JsonSerializer.Deserialize<string[]>(line[line.IndexOf('[', StringComparison.Ordinal)..])!);
    }
}
