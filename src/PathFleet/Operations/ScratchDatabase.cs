using PathFleet.Platform.Files;

namespace PathFleet.Operations;

/// <summary>A place for a passing copy of the database: inside the data folder, since it is as secret as the original.</summary>
internal sealed class ScratchDatabase(DataFolder data) : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateDirectory(Path.Combine(data.Root, $"scratch-{Guid.NewGuid():N}"));

    public string File => Path.Combine(_folder.FullName, "pathfleet.db");

    public void Dispose() => _folder.Delete(recursive: true);
}
