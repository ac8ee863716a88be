using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PathFleet.Core.Rules;

namespace PathFleet.Storage.History;

public enum FindingEnding
{
    /// <summary>The host changed, and was seen to be free of it.</summary>
    Fixed,

    Waived,

    /// <summary>The policy or the rules changed, what it was about could no longer be read, or a wipe or a cut took its entry.</summary>
    Withdrawn,
}

/// <summary>The time for which one finding was open on one host. One that comes back has a new row.</summary>
public sealed class FindingSpan
{
    public long Id { get; init; }

    public required long HostId { get; init; }

    public required string Rule { get; init; }

    /// <summary>The folder, command, extension or user; null when it is about the whole value.</summary>
    public string? Subject { get; init; }

    public required Severity Severity { get; set; }

    public required DateTimeOffset OpenedAt { get; init; }

    /// <summary>For a writable folder: the change whose rollback or undo opened it again.</summary>
    public long? OpenedByChangeId { get; set; }

    public DateTimeOffset? ClosedAt { get; set; }

    public FindingEnding? Ending { get; set; }

    /// <summary>Whole hours. Stored, so that a median is one pass over an index in either database.</summary>
    public int? HoursOpen { get; set; }

    /// <summary>The change that fixed it, if PathFleet did.</summary>
    public long? ChangeId { get; set; }
}

internal sealed class FindingSpanConfiguration : IEntityTypeConfiguration<FindingSpan>
{
    private const string IsOpen = "\"ClosedAt\" IS NULL";

    public void Configure(EntityTypeBuilder<FindingSpan> builder)
    {
        builder.HasIndex(span => span.HostId).HasFilter(IsOpen);

        // Each of these holds all that the progress report counts by, in the order that it groups by.
        builder.HasIndex(span => new { span.Rule, span.OpenedAt, span.HostId, span.ClosedAt }).HasFilter(IsOpen);
        builder.HasIndex(span => new { span.Rule, span.Ending, span.HoursOpen, span.ClosedAt, span.OpenedAt, span.HostId, span.ChangeId })
            .HasFilter("\"ClosedAt\" IS NOT NULL")
            .HasDatabaseName("IX_FindingSpans_Closed");
    }
}
