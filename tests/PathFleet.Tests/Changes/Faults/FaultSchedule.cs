using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Changes.Model;
using PathFleet.Core.Paths;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes.Faults;

/// <summary>Plays faults on one host during one apply or rollback, and notes what really happened to it.</summary>
internal sealed class FaultSchedule(ChangeRig rig, SimulatedHost host, IReadOnlyList<Fault> faults)
{
    private const int ConnectionsRefused = 5;

    private int _silentFor;

    public SimulatedHost Host => host;

    public IReadOnlyList<Fault> Faults => faults;

    public int Steps { get; private set; }

    public List<FaultKind> Struck { get; } = [];

    /// <summary>The value that a competitor left, unless it came between the last check and a write, where no protocol can save it.</summary>
    public StoredValue? Rival { get; private set; }

    /// <summary>For each write that reached PATH: its value, and the backups that the host held at that moment.</summary>
    public List<(StoredValue? Value, IReadOnlyList<ValueReading> Backups)> PathWrites { get; } = [];

    public async Task PlayAsync(HostCall call, Func<Task> proceed)
    {
        if (call.IsConnect && _silentFor-- > 0)
        {
            throw Error(HostErrorKind.Unreachable);
        }

        var step = Steps++;
        var kind = faults.FirstOrDefault(fault => fault.Step == step)?.Kind;
        if (kind is not null && !(kind is FaultKind.Dropped or FaultKind.Spoilt && call.Write is null) && !(kind == FaultKind.Misread && (call.Write is not null || call.IsConnect)))
        {
            Struck.Add(kind.Value);
        }

        await BeforeAsync(call, kind);
        if (kind != FaultKind.Dropped || call.Write is null)
        {
            await proceed();
            if (call.WritesPath)
            {
                PathWrites.Add((call.Write!.Value, host.GetValues(KeyPath.Backups)));
            }
        }

        _silentFor = kind == FaultKind.GoesSilent ? ConnectionsRefused : 0;
        await (kind switch
        {
            FaultKind.CutAfter or FaultKind.GoesSilent => throw Error(HostErrorKind.Unreachable),
            FaultKind.TimeoutAfter => throw Error(HostErrorKind.Timeout),
            FaultKind.DeathAfter => DieAsync(),
            _ => Task.CompletedTask,
        });
    }

    private static HostException Error(HostErrorKind kind) => new(kind, "The test made this call fail.");

    private static StoredValue CutShort(StoredValue value) => new(value.Type, value.Bytes.Span[..(value.Bytes.Length * 2 / 3)]);

    private async Task BeforeAsync(HostCall call, FaultKind? kind)
    {
        switch (kind)
        {
            case FaultKind.CutBefore:
                throw Error(HostErrorKind.Unreachable);
            case FaultKind.TimeoutBefore:
                throw Error(HostErrorKind.Timeout);
            case FaultKind.Denied:
                throw Error(HostErrorKind.AccessDenied);
            case FaultKind.Spoilt when call.Write is { } write:
                call.Write = write with { Value = CutShort(write.Value!) };
                break;
            case FaultKind.Misread:
                call.Misread = CutShort;
                break;
            case FaultKind.CompetingEdit:
                host.AppendPath($@"C:\Rival{Steps}");
                Rival = call.WritesPath ? Rival : host.Path;
                break;
            case FaultKind.CommitRefused or FaultKind.CommitUnconfirmed:
                rig.Commits.Next.Enqueue(kind == FaultKind.CommitRefused ? CommitFate.Refused : CommitFate.Unconfirmed);
                break;
            case FaultKind.DeathBefore:
                await DieAsync();
                break;
        }
    }

    private async Task DieAsync()
    {
        await rig.Service.UseAsync(async (IServiceProvider services) =>
        {
            var (db, deadNode) = (services.GetRequiredService<FleetDbContext>(), Guid.NewGuid());
            return await services.GetRequiredService<ChangeTransitions>().LockedAsync(
                () => db.ChangeHosts.Where(row => row.ClaimedBy != null && row.Name == host.Name).ExecuteUpdateAsync(set => set.SetProperty(row => row.ClaimedBy, deadNode)),
                CancellationToken.None);
        });
        throw new InvalidOperationException("The test ended this job.");
    }
}
