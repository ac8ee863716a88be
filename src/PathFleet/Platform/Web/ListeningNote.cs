using PathFleet.Platform.Files;

namespace PathFleet.Platform.Web;

/// <summary>
/// A file in which the running service says where it listens. The settings cannot tell that: a flag may outrank them, and
/// whatever answers on a busy port is not this service.
/// </summary>
internal sealed class ListeningNote(DataFolder data)
{
    private string Location => Path.Combine(data.Root, "service.addresses");

    public void Write(IEnumerable<string> addresses)
    {
        var partial = $"{Location}.partial";
        File.WriteAllLines(partial, addresses);
        File.Move(partial, Location, overwrite: true);
    }

    /// <summary>Empty when no service has started here, or it has stopped.</summary>
    public IReadOnlyList<string> Read()
    {
        try
        {
            using var reader = new StreamReader(new FileStream(Location, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
            return reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        }
        catch (IOException absent) when (absent is FileNotFoundException or DirectoryNotFoundException)
        {
            return [];
        }
    }

    public void Remove()
    {
        if (File.Exists(Location))
        {
            File.Delete(Location);
        }
    }
}
