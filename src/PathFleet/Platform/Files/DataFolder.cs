using PathFleet.Platform.Startup;

namespace PathFleet.Platform.Files;

/// <summary>The folder that holds all that one node keeps.</summary>
internal sealed class DataFolder(string path)
{
    public static string Default { get; } = Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "PathFleet");

    public string Root { get; } = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    public string Database => Path.Combine(Root, "pathfleet.db");

    public string KeyRing => Path.Combine(Root, "keys");

    public string Logs => Path.Combine(Root, "logs");

    public string Settings => Path.Combine(Root, "appsettings.json");

    /// <summary>Creates it, for this account and administrators alone.</summary>
    public void Create()
    {
        try
        {
            PrivateFolder.Create(Root);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new StartupException($"The data folder {Root} cannot be created: {exception.Message}", exception);
        }
    }

    /// <summary>The keys are private even in a data folder that is not.</summary>
    public void CreateKeyRing()
    {
        if (PrivateFolder.PassesOnPrivacy(Root))
        {
            Directory.CreateDirectory(KeyRing);
        }
        else
        {
            PrivateFolder.Create(KeyRing);
        }
    }

    /// <summary>Held while a service runs here. The system drops it when the process dies, however it dies.</summary>
    public IDisposable Lock()
    {
        try
        {
            return new FileStream(Path.Combine(Root, "service.lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException exception) when (StorageFault.Describe(exception) is null)
        {
            throw new StartupException($"Another PathFleet is running on the data folder {Root}. Stop it, or choose another folder with --data.", exception);
        }
    }
}
