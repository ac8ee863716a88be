using PathFleet.Core.HostLists;
using PathFleet.Platform.Api;

namespace PathFleet.Cli.Check;

/// <summary>A file that a flag names, where <c>-</c> is standard input.</summary>
internal static class InputFile
{
    public const string StandardInput = "-";

    private const int MostBytes = HostListLimits.MaxBytes;

    public static string Label(string name) => name == StandardInput ? "stdin" : name;

    public static async Task<byte[]> ReadAsync(string name, CancellationToken cancellationToken)
    {
        await using var input = name == StandardInput ? Console.OpenStandardInput()
            : Directory.Exists(name) ? throw Refusal.BadInput($"{name} is a folder, not a file.")
            : File.Exists(name) ? new FileStream(name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
            : throw Refusal.BadInput($"There is no file '{name}'.");
        using var content = new MemoryStream();
        var buffer = new byte[64 * 1024];
        while (await input.ReadAsync(buffer, cancellationToken) is > 0 and var count)
        {
            content.Write(buffer, 0, content.Length + count <= MostBytes ? count : throw Refusal.BadInput($"{Label(name)} is larger than {MostBytes >> 20} MB."));
        }

        return content.ToArray();
    }

    /// <summary>Runs a reader, and turns its complaint into one that says which input is meant.</summary>
    public static T Understand<T>(string label, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is FormatException or HostListException)
        {
            throw Refusal.BadInput($"{label}: {error.Message}");
        }
    }
}
