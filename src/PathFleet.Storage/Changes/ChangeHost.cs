using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PathFleet.Storage.Hosts;

namespace PathFleet.Storage.Changes;

public enum ChangeHostState
{
    Pending,
    Unchanged,
    Refused,
    Unreachable,
    Applied,
    Conflict,
    Failed,
    Skipped,
    RolledBack,
}

/// <summary>What a host is queued for.</summary>
public enum HostWork
{
    None,
    Plan,
    Apply,
    Rollback,
}

/// <summary>One host's part in a change: its plan, its place in the queue and its outcome.</summary>
public sealed class ChangeHost : IHostWork
{
    public long Id { get; init; }

    public long ChangeId { get; set; }

    public Change? Change { get; init; }

    public required long HostId { get; init; }

    public FleetHost? Host { get; init; }

    public required string Name { get; init; }

    public ChangeHostState State { get; set; }

    public string? Reason { get; set; }

    /// <summary>Versioned JSON, when this host's fixes are not the change's.</summary>
    public string? Fixes { get; init; }

    /// <summary>The edit that this plan takes back, when it undoes an earlier change.</summary>
    public string? UndoneEditHash { get; init; }

    /// <summary>Names the machine that the dry run read. One writer at a time holds it.</summary>
    public string? Machine { get; set; }

    /// <summary>Where that machine answered.</summary>
    public string? MachineAddress { get; set; }

    /// <summary>Why the approver should look at which machine this is.</summary>
    public string? MachineWarning { get; set; }

    public string? EditHash { get; set; }

    public PlannedEdit? Edit { get; init; }

    /// <summary>Shared by the hosts whose edit and its consequences read the same; null when there is nothing to write.</summary>
    public string? Group { get; set; }

    public bool ChangesCommands { get; set; }

    /// <summary>Its place in the rollout, from 1. Null where hosts go in order of name, which is that of their ids.</summary>
    public int? Place { get; set; }

    /// <summary>Set while a gate waits for this host: when to ask it next.</summary>
    public DateTimeOffset? CheckAt { get; set; }

    /// <summary>When the host had last started as it was written, by its own clock.</summary>
    public DateTimeOffset? HostStartedAt { get; set; }

    public int? Wave { get; set; }

    public HostWork Work { get; set; }

    /// <summary>The node that has it in hand.</summary>
    public Guid? ClaimedBy { get; set; }

    /// <summary>The backup's name, from just before the host is first touched until the outcome is known.</summary>
    public string? Intent { get; set; }

    /// <summary>Set while the outcome is in doubt because the host does not answer: when to ask it again.</summary>
    public DateTimeOffset? RetryAt { get; set; }

    /// <summary>Set from a restore of the database until the host has been read: when to ask it what it holds.</summary>
    public DateTimeOffset? VerifyAt { get; set; }

    /// <summary>Set while a change is catching up with this host: when to try it next.</summary>
    public DateTimeOffset? CatchUpAt { get; set; }

    /// <summary>The edit reached the host, or may have, and has not been rolled back.</summary>
    public bool Written { get; set; }

    public DateTimeOffset? WrittenAt { get; set; }

    public string? Backup { get; set; }

    public bool RollbackAsked { get; set; }

    public string? RollbackBackup { get; set; }

    /// <summary>The services that were running at the last write, one to a line; null when the transport cannot list them.</summary>
    public string? StaleServices { get; set; }
}

internal sealed class ChangeHostConfiguration : IEntityTypeConfiguration<ChangeHost>
{
    public void Configure(EntityTypeBuilder<ChangeHost> builder)
    {
        builder.HasOne(row => row.Edit).WithMany().HasForeignKey(row => row.EditHash).OnDelete(DeleteBehavior.Restrict);
        builder.HasOne(row => row.Host).WithMany().OnDelete(DeleteBehavior.Restrict);
        builder.HasIndex(row => new { row.ChangeId, row.Name }).IsUnique();

        // Holds all that a change's totals are counted by, so that counting reads no row.
        builder.HasIndex(row => new { row.ChangeId, row.State, row.Work, row.Written, row.RollbackAsked });
        builder.HasIndex(row => new { row.ChangeId, row.Work, row.Id });

        // Read at every commit of a rollout, and only ever a few rows.
        builder.HasIndex(row => row.ClaimedBy).HasFilter("\"ClaimedBy\" IS NOT NULL");
        builder.HasIndex(row => row.Intent).HasFilter("\"Intent\" IS NOT NULL");
        builder.HasIndex(row => row.CatchUpAt).HasFilter("\"CatchUpAt\" IS NOT NULL");
        builder.HasIndex(row => row.VerifyAt).HasFilter("\"VerifyAt\" IS NOT NULL");
        builder.HasIndex(row => new { row.ChangeId, row.CheckAt }).HasFilter("\"CheckAt\" IS NOT NULL");

        // A rollback waits for the rollbacks of later changes on the same machine.
        builder.HasIndex(row => row.Machine).HasFilter("\"RollbackAsked\"");
    }
}
