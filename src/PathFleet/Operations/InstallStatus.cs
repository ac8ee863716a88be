using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Files;
using PathFleet.Platform.Keys;
using PathFleet.Platform.Nodes;
using PathFleet.Platform.Startup;
using PathFleet.Storage;

namespace PathFleet.Operations;

internal sealed record SystemView(string Version, DatabaseProvider Database, KeyProtection KeyRing, bool ReadOnly, IReadOnlyList<NodeView> Nodes);

/// <param name="Answering">This is the node that gave the reply.</param>
internal sealed record NodeView(string Machine, string DataFolder, string? Tag, DateTimeOffset StartedAt, bool Answering);

/// <summary>How this install is doing, for probes and admins.</summary>
internal sealed class InstallStatus(
    FleetDbContext db,
    DatabaseLocation database,
    DataFolder data,
    ThisNode self,
    KeyRingSettings keyRing,
    WriteSettings writes,
    IHostApplicationLifetime lifetime,
    TimeProvider time)
{
    private const int RoomNeeded = 1 << 20;
    private static readonly TimeSpan ProbeDeadline = TimeSpan.FromSeconds(5);

    /// <summary>Null when ready. The reasons are short, since anyone may ask.</summary>
    public async Task<string?> WhyNotReadyAsync(CancellationToken cancellationToken)
    {
        if (lifetime.ApplicationStopping.IsCancellationRequested)
        {
            return "stopping";
        }

        if (database.Provider == DatabaseProvider.Sqlite && WhyNoRoom() is { } noRoom)
        {
            return noRoom;
        }

        using var deadline = new CancellationTokenSource(ProbeDeadline, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token, cancellationToken);
        try
        {
            return await db.Nodes.AnyAsync(node => node.Id == self.Id, either.Token) && self.HoldsLease ? null : "this node has lost its lease";
        }
        catch (Exception exception) when (deadline.IsCancellationRequested || exception.GetBaseException() is System.Data.Common.DbException || StorageFault.Describe(exception) is not null)
        {
            return "the database does not answer";
        }
    }

    public async Task<SystemView> DescribeAsync(CancellationToken cancellationToken) => new(
        Product.Version,
        database.Provider,
        keyRing.ProtectionFor(database.Provider),
        writes.ReadOnly,
        await db.Nodes.OrderBy(node => node.StartedAt)
            .Select(node => new NodeView(node.Machine, node.DataFolder, node.Tag, node.StartedAt, node.Id == self.Id))
            .ToListAsync(cancellationToken));

    /// <summary>Reads still work on a full disk, but no write to a host could be recorded. Reserving room also meets quotas, which free space does not show.</summary>
    private string? WhyNoRoom()
    {
        var probe = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Options = FileOptions.DeleteOnClose,
            PreallocationSize = RoomNeeded,
        };
        try
        {
            using var file = new FileStream(Path.Combine(data.Root, $"{Guid.NewGuid():N}.probe"), probe);
            return null;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return "the data folder's disk is full or cannot be written";
        }
    }
}
