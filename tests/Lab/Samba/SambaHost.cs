using System.Net.Sockets;
using PathFleet.Core.HostLists;
using PathFleet.Core.Paths;
using PathFleet.Remote;

namespace PathFleet.Lab;

/// <summary>One real SMB and Remote Registry server on loopback, seeded as <see cref="StockWindows"/>.</summary>
public sealed class SambaHost : IAsyncDisposable
{
    private const string RpcFolder = "/usr/libexec/samba";

    private readonly string _root;
    private readonly SambaOptions _options;
    private readonly List<LabProcess> _daemons = [];
    private readonly HashSet<KeyPath> _seededKeys = [];

    private SambaHost(SambaOptions options)
    {
        _options = options;

        // Short, because the length of a socket's path is limited.
        _root = Path.Combine(Path.GetTempPath(), $"pathfleet-{Guid.NewGuid().ToString("N")[..12]}");
        Address = options.Address ?? Loopback.NewAddress();
        Port = Loopback.FreePort(Address);
        Drives = new SambaDrives($"{_root}/drives");
        Configuration = SambaConfiguration.Write(_root, Address, Port, options);
    }

    public static HostCredential Admin { get; } = new() { Username = "admin1", Password = "Lab-admin-1" };

    /// <summary>Can log on and read, and is denied every registry write.</summary>
    public static HostCredential User { get; } = new() { Username = "user1", Password = "Lab-user-1" };

    public string Address { get; }

    public int Port { get; }

    public SambaDrives Drives { get; }

    /// <summary>The path of smb.conf.</summary>
    public string Configuration { get; }

    public IReadOnlyList<int> ProcessIds => [.. _daemons.Select(daemon => daemon.Id)];

    public static Task<SambaHost> StartAsync(CancellationToken cancellationToken) => StartAsync(new SambaOptions(), cancellationToken);

    /// <param name="prepare">Runs before the server starts.</param>
    public static async Task<SambaHost> StartAsync(SambaOptions options, CancellationToken cancellationToken, Func<SambaHost, Task>? prepare = null)
    {
        LabRequirement.RequireLinuxRoot();
        LabRequirement.RequireProgram("smbd");
        PythonTools.Require("samba", "python3-samba");
        var host = new SambaHost(options);
        try
        {
            await host.ResetAsync(cancellationToken);
            await (prepare?.Invoke(host) ?? Task.CompletedTask);
            await host.ResumeAsync(cancellationToken);
            return host;
        }
        catch
        {
            await host.DisposeAsync();
            throw;
        }
    }

    /// <param name="via">A relay to dial in the host's place.</param>
    public HostTarget Target(HostCredential? credential = null, TcpRelay? via = null) =>
        new("lab", via?.Address ?? Address, via?.Port ?? Port, Transport.Registry, credential ?? Admin);

    public TcpRelay StartRelay() => new(Address, Port);

    /// <summary>Each call runs one program, so put a case's edits in one seed.</summary>
    public Task SeedAsync(RegistrySeed seed, CancellationToken cancellationToken)
    {
        lock (_seededKeys)
        {
            _seededKeys.UnionWith(seed.CreatedKeys);
        }

        return seed.ImportAsync(Configuration, cancellationToken);
    }

    public Task SetValueAsync(KeyPath key, string name, StoredValue value, CancellationToken cancellationToken) =>
        SeedAsync(new RegistrySeed().Set(key, name, value), cancellationToken);

    /// <summary>Sets the machine PATH, as REG_EXPAND_SZ.</summary>
    public Task SetPathAsync(string path, CancellationToken cancellationToken) =>
        SetValueAsync(KeyPath.MachineEnvironment, "Path", StoredValue.FromText(path), cancellationToken);

    /// <summary>A value's exact bytes and type as impacket, an independent client, reads them; null when it is absent.</summary>
    public async Task<StoredValue?> ReadValueAsync(KeyPath key, string name, CancellationToken cancellationToken)
    {
        PythonTools.Require("impacket", "python3-impacket");
        var value = await PythonTools.CallAsync(
            "read_value", [Address, Port, Admin.Username, Admin.Password!, key.Hive == Hive.Users, key.SubKey, name], cancellationToken);
        return value is null ? null : new StoredValue((RegistryType)(uint)value["type"]!, Convert.FromHexString((string)value["hex"]!));
    }

    /// <summary>Whether each service runs, by name, as impacket lists them.</summary>
    public async Task<Dictionary<string, bool>> ListServicesAsync(CancellationToken cancellationToken)
    {
        PythonTools.Require("impacket", "python3-impacket");
        var services = await PythonTools.CallAsync("list_services", [Address, Port, Admin.Username, Admin.Password!], cancellationToken);
        return services!.AsObject().ToDictionary(service => service.Key, service => (bool)service.Value!);
    }

    public Task<StoredValue?> ReadPathAsync(CancellationToken cancellationToken) => ReadValueAsync(KeyPath.MachineEnvironment, "Path", cancellationToken);

    /// <summary>Makes the host stock again, without backups or users, so that one server serves many cases.</summary>
    public Task ResetAsync(CancellationToken cancellationToken)
    {
        var seed = new RegistrySeed().DeleteKey(KeyPath.Backups).DeleteKey(KeyPath.MachineEnvironment);
        lock (_seededKeys)
        {
            foreach (var key in _seededKeys)
            {
                seed.DeleteKey(StockWindows.FirstAddedKey(key));
            }

            _seededKeys.Clear();
        }

        return Task.WhenAll(
            StockWindows.AddTo(seed).ImportAsync(Configuration, cancellationToken),
            Drives.ResetAsync(_options.SharedDrives, cancellationToken));
    }

    /// <summary>Turns the host off, cutting its connections. Its registry and files stay.</summary>
    public async Task StopAsync()
    {
        foreach (var daemon in _daemons)
        {
            await daemon.DisposeAsync();
        }

        _daemons.Clear();
    }

    /// <summary>Turns a stopped host on again, at the same address and port.</summary>
    public async Task ResumeAsync(CancellationToken cancellationToken)
    {
        Array.ForEach(Directory.GetFiles($"{_root}/pid"), File.Delete);
        await StartDaemon(LabRequirement.RequireProgram("smbd")).WaitUntilAsync(() => Loopback.IsListening(Address, Port), cancellationToken);
        if (_options.RemoteRegistry)
        {
            // Each program's pipes open in their own time.
            var services = RpcServices().ToList();
            var daemon = StartDaemon($"{RpcFolder}/samba-dcerpcd", [.. services.Select(service => $"{RpcFolder}/{service.Program}")]);
            await daemon.WaitUntilAsync(() => services.TrueForAll(service => PipeListens(service.Pipe)), cancellationToken);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        Directory.Delete(_root, recursive: true);
    }

    private IEnumerable<(string Program, string Pipe)> RpcServices()
    {
        if (_options.ServiceManager)
        {
            yield return ("rpcd_classic", "svcctl");
        }

        yield return ("rpcd_winreg", "winreg");
        if (_options.Lsa)
        {
            yield return ("rpcd_lsad", "lsarpc");
        }
    }

    /// <summary>Only a bind starts one of Samba's workers, so the first client finds none running.</summary>
    private bool PipeListens(string pipe)
    {
        using var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            socket.Connect(new UnixDomainSocketEndPoint($"{_root}/rpc/np/{pipe}"));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    private LabProcess StartDaemon(string program, params string[] arguments)
    {
        var daemon = new LabProcess(program, ["--foreground", "--debug-stdout", "-s", Configuration, .. arguments]);
        _daemons.Add(daemon);
        return daemon;
    }
}
