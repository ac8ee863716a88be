using System.Globalization;
using System.Text.Json;
using PathFleet.Core.Paths;

namespace PathFleet.Remote.Demo;

/// <summary>What has been written to generated hosts, a file for each, so that it outlives the process and other processes see it.</summary>
public sealed class DemoJournal(string folder)
{
    private const int Format = 1;
    private const int Attempts = 2000;

    // A restart is kept as a write among the others, so that services start with the PATH of that moment.
    private static readonly KeyPath Restarts = KeyPath.Machine(@"HARDWARE\Simulation");

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<SimulatedWrite> Read(string host)
    {
        if (!File.Exists(FileOf(host)))
        {
            return [];
        }

        using var reader = new StreamReader(Open(host, FileMode.Open, FileAccess.Read, FileShare.Read));
        return [.. reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(Parse).OfType<SimulatedWrite>()];
    }

    internal static DateTimeOffset? RestartIn(SimulatedWrite write) =>
        write.Key == Restarts ? DateTimeOffset.Parse(write.Value!.Text, CultureInfo.InvariantCulture) : null;

    internal void AppendRestart(string host, DateTimeOffset at) =>
        Append(host, new SimulatedWrite(Restarts, "Started", StoredValue.FromText(at.ToString("O"), RegistryType.Sz)));

    internal void Append(string host, SimulatedWrite write)
    {
        var line = new Line(Format, write.Key.Hive.ToString(), write.Key.SubKey, write.Name, (uint?)write.Value?.Type, write.Value?.Bytes.ToArray());
        Directory.CreateDirectory(folder);
        using var file = Open(host, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        file.Seek(0, SeekOrigin.End);

        // The line break comes first, so that a line cut short by a crash spoils no later one.
        file.Write([(byte)'\n', .. JsonSerializer.SerializeToUtf8Bytes(line)]);
    }

    private static SimulatedWrite? Parse(string text)
    {
        try
        {
            var line = JsonSerializer.Deserialize<Line>(text)!;
            var value = line.Type is { } type ? new StoredValue((RegistryType)type, line.Bytes) : null;
            return new SimulatedWrite(new KeyPath(Enum.Parse<Hive>(line.Hive), line.Key), line.Name, value);
        }
        catch (JsonException)
        {
            // Cut short, so the write was never acknowledged.
            return null;
        }
    }

    private string FileOf(string host) => Path.Combine(folder, $"{host}.jsonl");

    // Another process holds the file only for as long as one line takes.
    private FileStream Open(string host, FileMode mode, FileAccess access, FileShare share)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return new FileStream(FileOf(host), mode, access, share, bufferSize: 0);
            }
            catch (IOException) when (attempt < Attempts)
            {
                Thread.Sleep(1);
            }
        }
    }

    private sealed record Line(int Format, string Hive, string Key, string Name, uint? Type, byte[]? Bytes);
}
