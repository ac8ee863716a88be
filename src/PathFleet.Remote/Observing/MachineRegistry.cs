using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Remote.Observing;

/// <summary>What one batch of registry reads says about the machine.</summary>
internal sealed class MachineRegistry
{
    private static readonly (string Variable, string Value)[] ProgramFolders =
    [
        ("ProgramFiles", "ProgramFilesDir"),
        ("ProgramFiles(x86)", "ProgramFilesDir (x86)"),
        ("ProgramW6432", "ProgramW6432Dir"),
        ("CommonProgramFiles", "CommonFilesDir"),
        ("CommonProgramFiles(x86)", "CommonFilesDir (x86)"),
        ("CommonProgramW6432", "CommonW6432Dir"),
    ];

    private static readonly KeyPath WindowsNt = KeyPath.Machine(@"SOFTWARE\Microsoft\Windows NT\CurrentVersion");
    private static readonly KeyPath Windows = KeyPath.Machine(@"SOFTWARE\Microsoft\Windows\CurrentVersion");
    private static readonly KeyPath ShellFolders = Windows.Child(@"Explorer\Shell Folders");
    private static readonly KeyPath ClusterService = KeyPath.Machine(@"SYSTEM\CurrentControlSet\Services\ClusSvc");
    private static readonly KeyPath Hives = new(Hive.Users, "");

    private readonly KeyReading _environment;

    private MachineRegistry(Dictionary<KeyPath, KeyReading> keys)
    {
        var environment = keys[KeyPath.MachineEnvironment].EnsureRead();
        if (environment.State == KeyState.Missing)
        {
            throw new HostException(HostErrorKind.Protocol, $"The host has no key {environment.Key}.", "Check that the address belongs to a Windows host.");
        }

        _environment = environment;
        Path = Raw(environment, "Path");
        PathExt = Raw(environment, "PATHEXT");
        BuiltIn = [.. BuiltInVariables(keys).Where(variable => variable.Value is not null)];
        Defined = [.. environment.Variables(VariableSource.MachineSz, VariableSource.MachineExpandSz)];
        IsClusterNode = IsClustered(keys[ClusterService]);
        LoadedHives = keys.GetValueOrDefault(Hives);
    }

    public static KeyPath ProfileList { get; } = WindowsNt.Child("ProfileList");

    public StoredValue? Path { get; }

    public StoredValue? PathExt { get; }

    /// <summary>Windows's own variables, which hold no secrets.</summary>
    public IReadOnlyList<HostVariable> BuiltIn { get; }

    /// <summary>Every variable of the Environment key. Many hold secrets, so only those that a PATH uses go into an observation.</summary>
    public IReadOnlyList<HostVariable> Defined { get; }

    public bool? IsClusterNode { get; }

    /// <summary>The root of HKU, when it was asked for.</summary>
    public KeyReading? LoadedHives { get; }

    public static async Task<MachineRegistry> ReadAsync(IHostSession session, bool listHives, CancellationToken cancellationToken)
    {
        List<KeyQuery> queries =
        [
            new(KeyPath.MachineEnvironment) { AllValues = true },
            new(WindowsNt) { ValueNames = ["SystemRoot"] },
            new(ProfileList) { ValueNames = ["ProgramData", "Public"] },
            new(Windows) { ValueNames = [.. ProgramFolders.Select(folder => folder.Value)] },
            new(ShellFolders) { ValueNames = ["Common AppData"] },
            new(ClusterService) { ValueNames = ["Start"] },
        ];
        if (listHives)
        {
            queries.Add(new KeyQuery(Hives) { SubKeyNames = true });
        }

        var readings = await session.ReadKeysAsync(queries, cancellationToken);
        return new MachineRegistry(queries.Zip(readings).ToDictionary(pair => pair.First.Key, pair => pair.Second));
    }

    /// <summary>Null when it is not defined.</summary>
    public StoredValue? Stored(string variable) => Raw(_environment, variable);

    private static StoredValue? Raw(KeyReading key, string name) => key.Find(name) is not { } value
        ? null
        : value.Raw ?? throw new HostException(HostErrorKind.Protocol, $"The host did not give the unexpanded text of {name}.", "Use the registry transport for this host.");

    private static List<HostVariable> BuiltInVariables(Dictionary<KeyPath, KeyReading> keys)
    {
        // Without it, Windows's own entries could not be recognised, and so not protected.
        var systemRoot = keys[WindowsNt].EnsureRead().Text("SystemRoot");
        if (systemRoot is not [_, ':', '\\', ..])
        {
            throw new HostException(HostErrorKind.Protocol, $"The host does not say where Windows is: SystemRoot under {WindowsNt} is absent or not a full path.");
        }

        // CIM cannot read the first unexpanded; Explorer keeps a plain copy.
        var programData = keys[ProfileList].Text("ProgramData") ?? keys[ShellFolders].Text("Common AppData");
        return
        [
            new("SystemRoot", systemRoot, VariableSource.BuiltInMachine),
            new("ProgramData", programData, VariableSource.BuiltInMachine),
            new("ALLUSERSPROFILE", programData, VariableSource.BuiltInMachine),
            new("PUBLIC", keys[ProfileList].Text("Public"), VariableSource.BuiltInMachine),
            .. ProgramFolders.Select(folder => new HostVariable(folder.Variable, keys[Windows].Text(folder.Value), VariableSource.BuiltInUser)),
        ];
    }

    // MS-CMRP 3.1.3.2: the service is installed with the feature, and stays disabled (4) until the node joins a cluster.
    private static bool? IsClustered(KeyReading service) => service.State switch
    {
        KeyState.Missing => false,
        KeyState.Found when service.Find("Start") is { Raw: { Type: RegistryType.Dword, Bytes.Length: 4 } start } => start.Bytes.Span[0] != 4,
        _ => null,
    };
}
