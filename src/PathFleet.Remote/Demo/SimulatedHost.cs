using PathFleet.Core.Paths;

namespace PathFleet.Remote.Demo;

/// <summary>A Windows host in memory, stock and locked down until it is edited. Edits chain, and are safe while sessions are open.</summary>
public sealed partial class SimulatedHost
{
    public const string StockPath =
        @"%SystemRoot%\system32;%SystemRoot%;%SystemRoot%\System32\Wbem;%SYSTEMROOT%\System32\WindowsPowerShell\v1.0\;%SYSTEMROOT%\System32\OpenSSH\";

    private static readonly SimulatedHost Stock = StockHost.Create();

    private readonly Lock _lock = new();
    private readonly List<SimulatedWrite> _writes = [];
    private volatile SimulatedRegistry _registry;
    private volatile SimulatedDrives _drives;
    private int _logons;

    public SimulatedHost(string name)
        : this(name, Stock._registry, Stock._drives)
    {
    }

    internal SimulatedHost(string name, SimulatedRegistry registry, SimulatedDrives drives) => (Name, _registry, _drives) = (name, registry, drives);

    /// <summary>The address that it answers to.</summary>
    public string Name { get; }

    /// <summary>How new connections fail, and calls in open sessions too; null when the host is well.</summary>
    public HostErrorKind? Failure { get; set; }

    /// <summary>The one password that it accepts; null accepts any credential, or none.</summary>
    public string? Password { get; set; }

    public DateTimeOffset? StartedAt { get; set; } = new DateTimeOffset(2025, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>Null as with a transport that cannot list them.</summary>
    public IReadOnlyList<RunningService>? Services { get; set; }

    /// <summary>Logons tried, whether or not they succeeded.</summary>
    public int Logons => _logons;

    /// <summary>What sessions have written or deleted, in order. Direct edits are not in it.</summary>
    public IReadOnlyList<SimulatedWrite> Writes
    {
        get
        {
            lock (_lock)
            {
                return [.. _writes];
            }
        }
    }

    internal SimulatedRegistry Registry => _registry;

    internal SimulatedDrives Drives => _drives;

    /// <summary>Another host in the same state, at almost no cost in time or memory.</summary>
    public SimulatedHost Copy(string name) => new(name, _registry, _drives)
    {
        Failure = Failure,
        Password = Password,
        StartedAt = StartedAt,
        Services = Services,
        Accounts = Accounts,
        InstalledServices = InstalledServices,
    };

    internal void CountLogon() => Interlocked.Increment(ref _logons);

    internal void Accept(SimulatedWrite write)
    {
        lock (_lock)
        {
            if (write.Key == PermissionWrites)
            {
                SetPermissions(write.Name, write.Value!.Text);
            }
            else
            {
                _registry = _registry.With(write.Key, write.Name, write.Value);
            }

            _writes.Add(write);
        }
    }

    private SimulatedHost EditRegistry(Func<SimulatedRegistry, SimulatedRegistry> edit)
    {
        lock (_lock)
        {
            _registry = edit(_registry);
            return this;
        }
    }

    private SimulatedHost EditDrives(Func<SimulatedDrives, SimulatedDrives> edit)
    {
        lock (_lock)
        {
            _drives = edit(_drives);
            return this;
        }
    }
}

/// <param name="Value">Null for a deletion.</param>
public sealed record SimulatedWrite(KeyPath Key, string Name, StoredValue? Value);
