using PathFleet.Core.Paths;
using PathFleet.Remote;

namespace PathFleet.Lab;

/// <summary>A host to measure: Windows's five PATH entries, then those of installed programs, and a real server's number of variables.</summary>
public sealed record SampleHost(int Entries)
{
    private const int StockEntries = 5;
    private const int FilesInEachProgram = 10;
    private const string Sid = "S-1-5-21-1-2-3-1001";

    private static readonly string[] FurtherVariables =
    [
        "DriverData", "JAVA_HOME", "NUMBER_OF_PROCESSORS", "PROCESSOR_IDENTIFIER", "PROCESSOR_LEVEL", "PROCESSOR_REVISION", "PSModulePath", "TMP", "USERNAME",
    ];

    private static readonly string[] LogonVariables =
        ["APPDATA", "HOMEDRIVE", "HOMEPATH", "LOCALAPPDATA", "LOGONSERVER", "USERDOMAIN", "USERDOMAIN_ROAMINGPROFILE", "USERNAME"];

    /// <summary>Besides the few of <see cref="StockWindows.Files"/>.</summary>
    public int System32Files { get; init; }

    /// <summary>How many of the entries name a folder that is gone, with its parent.</summary>
    public int Missing { get; init; }

    /// <summary>Whether someone with a PATH of their own is logged on.</summary>
    public bool HasUser { get; init; }

    /// <summary>Commands whose programs have a version to read, each in a product's folder of its own.</summary>
    public IReadOnlyList<string> Commands { get; init; } = [];

    /// <summary>How many files the folders of the machine PATH hold in all.</summary>
    public int Files => StockWindows.Files.Count + System32Files + (Entries - StockEntries - Missing) * FilesInEachProgram + Commands.Count;

    private IEnumerable<string> Folders => Enumerable.Range(1, Entries - StockEntries).Select(n => $@"C:\Program Files\Product {n:D3}\bin");

    private IEnumerable<string> Programs => Folders.Skip(Missing).Zip(Commands, (folder, command) => $@"{folder}\{command}.exe");

    public static SampleHost LivedIn(int entries) =>
        new(entries) { System32Files = 4000, Missing = 3, HasUser = true, Commands = ["java", "python", "git", "dotnet"] };

    /// <summary>Replaces all that the server held.</summary>
    public async Task SeedAsync(SambaHost host, CancellationToken cancellationToken)
    {
        await host.ResetAsync(cancellationToken);
        await Task.WhenAll(
            host.SeedAsync(AddTo(new RegistrySeed()), cancellationToken), host.Drives.CreateFilesAsync(EmptyFiles(), cancellationToken));

        if (HasUser)
        {
            // An account that the audit has to look up.
            await host.Drives.SetAclAsync(Folders.Last(), $"{StockWindows.LockedDownAcl}(A;OICI;FA;;;{Sid})", cancellationToken);
        }

        // A real program file, whose version lies far from its header.
        foreach (var program in Programs)
        {
            File.Copy(typeof(Enumerable).Assembly.Location, host.Drives.LocalPath(program));
        }
    }

    /// <summary>Makes a new model machine the same host, a day after its last change.</summary>
    public void Seed(ModelWindows windows)
    {
        AddTo(StockWindows.AddTo(new RegistrySeed())).Values.ForEach(value => windows.Registry.Set(value.Key, value.Name, value.Value));
        windows.Accounts[Sid] = @"LAB\sample";
        EmptyFiles().ForEach(file => windows.Disk.File(file));
        Programs.ToList().ForEach(program => windows.Disk.File(program).Version = "1.2.3.4");
        windows.Disk.Now += TimeSpan.FromDays(1);
    }

    private RegistrySeed AddTo(RegistrySeed seed)
    {
        seed.Set(KeyPath.MachineEnvironment, "Path", string.Join(';', [StockWindows.Path, .. Folders]), RegistryType.ExpandSz);
        Array.ForEach(FurtherVariables, name => seed.Set(KeyPath.MachineEnvironment, name, "sample"));
        if (HasUser)
        {
            var logon = new KeyPath(Hive.Users, $@"{Sid}\Volatile Environment");
            seed.AddUser(Sid, @"C:\Users\sample", @"%USERPROFILE%\AppData\Local\Microsoft\WindowsApps;")
                .Set(KeyPath.UserEnvironment(Sid), "TEMP", "sample")
                .Set(KeyPath.UserEnvironment(Sid), "TMP", "sample")
                .Set(logon, "USERPROFILE", @"C:\Users\sample");
            Array.ForEach(LogonVariables, name => seed.Set(logon, name, "sample"));
        }

        return seed;
    }

    private List<string> EmptyFiles() =>
    [
        .. Folders.Skip(Missing)
            .SelectMany((folder, n) => Enumerable.Range(0, FilesInEachProgram).Select(file => $@"{folder}\tool-{n}-{file}.exe")),
        .. Enumerable.Range(0, System32Files).Select(n => $@"C:\Windows\System32\component-{n:D4}.dll"),
        .. HasUser ? [@"C:\Users\sample\AppData\Local\Microsoft\WindowsApps\winget.exe"] : Array.Empty<string>(),
    ];
}
