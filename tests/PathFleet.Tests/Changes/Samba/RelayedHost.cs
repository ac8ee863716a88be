using System.Text;
using PathFleet.Core.Paths;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Remote;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes.Samba;

internal enum WriteStep
{
    BeforeBackup,
    AfterBackup,
    BeforeWrite,
    AfterWrite,
}

/// <summary>A Samba host with an untidy PATH, behind a relay that sees the registry writes go by.</summary>
internal sealed class RelayedHost : IAsyncDisposable
{
    private const byte SetValue = 22;

    private static readonly byte[] BackupName = Encoding.Unicode.GetBytes("PATH_backup_");

    private readonly SambaHost _samba;
    private int _pathWrites;

    private RelayedHost(string name, SambaHost samba)
    {
        (Name, _samba, Relay) = (name, samba, samba.StartRelay());
        Intercept(_ => RelayAction.Forward);
    }

    public static StoredValue Tidy { get; } = StoredValue.FromText(StockWindows.Path);

    public static StoredValue Untidy { get; } = StoredValue.FromText($@"{StockWindows.Path};;C:\Gone;C:\Windows");

    public string Name { get; }

    public TcpRelay Relay { get; }

    /// <summary>The writes of PATH that have reached the host.</summary>
    public int PathWrites => Volatile.Read(ref _pathWrites);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static async Task<RelayedHost> StartAsync(string name)
    {
        var host = new RelayedHost(name, await SambaHost.StartAsync(Cancellation));
        await host.ResetAsync();
        return host;
    }

    /// <summary>A DCE/RPC request (C706 12.6.4.9) for BaseRegSetValue (MS-RRP 3.1.5.22).</summary>
    public static bool IsWrite(RelayedMessage message) =>
        message.IsRequest && message.Bytes.AsSpan().IndexOf((ReadOnlySpan<byte>)[5, 0, 0, 3, 0x10, 0, 0, 0]) is >= 0 and var start && message.Bytes[start + 22] == SetValue;

    public static async Task RegisterAsync(ApiClient admin, IEnumerable<RelayedHost> hosts, Func<RelayedHost, string[]>? tags = null)
    {
        await admin.PostAsync("credentials", new { name = "lab", SambaHost.Admin.Username, SambaHost.Admin.Password, scope = new[] { "127.0.0.0/8" } });
        await admin.PostAsync("hosts", new { hosts = hosts.Select(host => new { host.Name, host.Relay.Address, host.Relay.Port, tags = tags?.Invoke(host) }) });
    }

    public Task ResetAsync(StoredValue? path = null) =>
        _samba.SeedAsync(new RegistrySeed().DeleteKey(KeyPath.Backups).Set(KeyPath.MachineEnvironment, "Path", path ?? Untidy), Cancellation);

    /// <summary>As an independent client reads it.</summary>
    public Task<StoredValue?> PathAsync() => _samba.ReadPathAsync(Cancellation);

    /// <inheritdoc cref="PathAsync"/>
    public Task<StoredValue?> BackupAsync(int number) => _samba.ReadValueAsync(KeyPath.Backups, $"PATH_backup_{number}", Cancellation);

    public void Intercept(Func<RelayedMessage, RelayAction> decide) => Relay.Intercept = message =>
    {
        var action = decide(message);
        if (action is RelayAction.Forward or RelayAction.CutAfter && IsWrite(message) && !IsBackup(message))
        {
            Interlocked.Increment(ref _pathWrites);
        }

        return action;
    };

    /// <summary>Keeps back one message: the write's request, or the first that the service sends after the write.</summary>
    /// <param name="then">What becomes of it when it is released.</param>
    public Hold HoldAt(WriteStep step, RelayAction then = RelayAction.CutBefore)
    {
        var (hold, isNext, isOver) = (new Hold(), false, false);
        Intercept(message =>
        {
            var isTheWrite = IsWrite(message) && IsBackup(message) == (step is WriteStep.BeforeBackup or WriteStep.AfterBackup);
            if (isOver || !message.IsRequest || !(step is WriteStep.BeforeBackup or WriteStep.BeforeWrite ? isTheWrite : isNext))
            {
                isNext |= isTheWrite;
                return RelayAction.Forward;
            }

            isOver = true;
            hold.EnterAsync().Wait(Wait.Limit);
            return then;
        });
        return hold;
    }

    public async ValueTask DisposeAsync()
    {
        await Relay.DisposeAsync();
        await _samba.DisposeAsync();
    }

    private static bool IsBackup(RelayedMessage message) => message.Bytes.AsSpan().IndexOf(BackupName) >= 0;
}
