using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PathFleet.Storage.Hosts;

namespace PathFleet.Storage.Snapshots;

public enum HostStatus
{
    New,
    Ok,
    Failed,
}

/// <summary>Where a host stands now, with all that lists and totals need, so that they read no snapshot.</summary>
/// <remarks>Reports count hosts by what they share, which the indexes answer alone.</remarks>
[Index(nameof(AuditId), nameof(ObservationId), nameof(IsStale))]
[Index(nameof(PathHash), nameof(ObservationId))]
[Index(nameof(ExpandedLength))]
public sealed class HostState
{
    [Key]
    [DatabaseGenerated(DatabaseGeneratedOption.None)]
    public long HostId { get; init; }

    [ForeignKey(nameof(HostId))]
    public FleetHost? Host { get; init; }

    public HostStatus Status { get; set; }

    /// <summary>As the API spells it, such as <c>logon-failed</c>.</summary>
    public string? ErrorKind { get; set; }

    /// <summary>The snapshot may no longer be what the host holds: the last scan failed, or a write was not followed by a reading.</summary>
    public bool IsStale { get; set; }

    /// <summary>Null until the host has been read once.</summary>
    public long? SnapshotId { get; set; }

    public long? ObservationId { get; set; }

    public long? AuditId { get; set; }

    public int? Length { get; set; }

    public int? ExpandedLength { get; set; }

    public int? EntryCount { get; set; }

    /// <summary>This count and those below it leave out waived findings.</summary>
    public int Errors { get; set; }

    public int Warnings { get; set; }

    public int Infos { get; set; }

    public int Waived { get; set; }

    /// <summary>In the form that <see cref="Snapshots.RuleCounts"/> reads.</summary>
    public string RuleCounts { get; set; } = "";

    /// <summary>Equal on hosts whose PATH has the same type and bytes.</summary>
    public string? PathHash { get; set; }

    /// <summary>The last attempt, successful or not.</summary>
    public DateTimeOffset? ScannedAt { get; set; }

    /// <summary>The last successful reading.</summary>
    public DateTimeOffset? SeenAt { get; set; }

    /// <summary>When the permissions of all its programs were last read.</summary>
    public DateTimeOffset? PermissionsReadAt { get; set; }

    /// <summary>When PathFleet last wrote to the host, if the host has not been seen to restart since.</summary>
    public DateTimeOffset? RestartPendingSince { get; set; }

    /// <summary>When the host last started, by its own clock.</summary>
    public DateTimeOffset? StartedAt { get; set; }

    /// <summary>When that start time was last read, by our clock.</summary>
    public DateTimeOffset? StartSeenAt { get; set; }

    /// <summary>The last snapshot with another PATH, unless PathFleet itself made the difference.</summary>
    public long? EarlierSnapshotId { get; set; }

    /// <summary>The entry in which the PATH was found cut off, for as long as that is not mended.</summary>
    public string? CutEntry { get; set; }

    /// <summary>The snapshot from before that cut, if there is one. Later edits do not move it.</summary>
    public long? UncutSnapshotId { get; set; }

    /// <summary>Names the policy, waivers and rules that the findings were made with.</summary>
    public Guid? StandardHash { get; set; }

    /// <summary>Counts readings, so that clocks are compared only when two of them overlap.</summary>
    public long Version { get; set; }

    /// <summary>When the recorded reading began.</summary>
    public DateTimeOffset? ReadingBeganAt { get; set; }

    public string? ErrorMessage { get; set; }

    public string? ErrorRemedy { get; set; }

    /// <summary>The stamps of the observation's listings. They differ on hosts that are otherwise equal, so they are kept here.</summary>
    public byte[]? ListingStamps { get; set; }
}

internal sealed class HostStateConfiguration : IEntityTypeConfiguration<HostState>
{
    public void Configure(EntityTypeBuilder<HostState> builder) => builder.HasIndex(state => state.ErrorKind).HasFilter("\"ErrorKind\" IS NOT NULL");
}
