using System.Data.Common;
using PathFleet.Changes.Model;
using PathFleet.Inventory.Visiting;
using PathFleet.Platform.Files;
using PathFleet.Remote;
using PathFleet.Remote.Writing;
using PathFleet.Storage;
using PathFleet.Storage.Hosts;

namespace PathFleet.Changes.Running;

/// <summary>One connection to a host, within the deadline.</summary>
internal sealed class HostVisits(ChangeSettings settings, TimeProvider time)
{
    public static bool IsDatabaseFault(Exception exception) =>
        exception is DbException || exception.InnerException is DbException || StorageFault.Describe(exception) is not null;

    /// <summary>What the machine calls itself or, if it will not say, where it answered.</summary>
    public static async Task<string> IdentifyAsync(IHostSession session, FleetHost host, CancellationToken cancellationToken) =>
        (await MachineIdentity.ReadAsync(session, cancellationToken) ?? $"the one at {session.Connection?.Peer ?? $"{host.Address ?? host.Name}:{host.Port}".TrimEnd(':')}")
        .ToStorable();

    /// <exception cref="HostException">The host failed, or took too long.</exception>
    public async Task<T> VisitAsync<T>(DialRun run, FleetHost host, Func<IHostSession, CancellationToken, Task<T>> work, CancellationToken cancellationToken)
    {
        using var deadline = new CancellationTokenSource(settings.HostDeadline, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token, cancellationToken);
        try
        {
            await using var session = await run.ConnectAsync(host, either.Token);
            return await work(session, either.Token);
        }
        catch (OperationCanceledException) when (deadline.IsCancellationRequested)
        {
            throw new HostException(HostErrorKind.Timeout, $"{host.Name} took longer than {settings.HostDeadline.TotalSeconds:N0} s.");
        }
    }
}
