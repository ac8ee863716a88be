using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PathFleet.Core.HostLists;

namespace PathFleet.Storage.Hosts;

[Index(nameof(Name), IsUnique = true)]
public sealed class FleetHost
{
    public long Id { get; init; }

    /// <summary>In lower case.</summary>
    public required string Name { get; init; }

    /// <summary>What is dialled, when that is not the name.</summary>
    public string? Address { get; set; }

    public int? Port { get; set; }

    public Transport Transport { get; set; }

    /// <summary>Null to use the credential whose scope covers the host.</summary>
    public long? CredentialId { get; set; }

    [DeleteBehavior(DeleteBehavior.Restrict)]
    public Credential? Credential { get; set; }

    public List<HostTag> Tags { get; init; } = [];

    /// <summary>When the fast mode of SMB last failed on it and the plain mode worked.</summary>
    public DateTimeOffset? PlainModeSince { get; set; }

    public DateTimeOffset AddedAt { get; set; }

    /// <summary>The row stays, so that history and changes keep their host; adding the name again revives it.</summary>
    public DateTimeOffset? RemovedAt { get; set; }

    public long? DirectorySourceId { get; set; }

    [DeleteBehavior(DeleteBehavior.SetNull)]
    public DirectorySource? DirectorySource { get; set; }

    /// <summary>When its directory source first failed to list it.</summary>
    public DateTimeOffset? MissingSince { get; set; }
}

internal sealed class FleetHostConfiguration : IEntityTypeConfiguration<FleetHost>
{
    // Every count of the fleet first asks which hosts to leave out.
    public void Configure(EntityTypeBuilder<FleetHost> builder) => builder.HasIndex(host => host.RemovedAt).HasFilter("\"RemovedAt\" IS NOT NULL");
}
