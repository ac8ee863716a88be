using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace PathFleet.Storage.Webhooks;

[Index(nameof(Name), IsUnique = true)]
public sealed class Webhook
{
    public long Id { get; init; }

    public required string Name { get; init; }

    /// <summary>Encrypted with the key ring, since chat services put their secret in the address.</summary>
    public required string Url { get; set; }

    /// <summary>The scheme, host and port of the address, which are safe to show.</summary>
    public required string Origin { get; set; }

    /// <summary>The signing key, encrypted with the key ring.</summary>
    public required string Secret { get; set; }

    /// <summary>Names of <see cref="WebhookEvent"/> members.</summary>
    public required List<string> Events { get; set; }

    public WebhookFormat Format { get; set; }

    public bool Enabled { get; set; }

    public DateTimeOffset CreatedAt { get; init; }
}

internal sealed class WebhookConfiguration : IEntityTypeConfiguration<Webhook>
{
    public void Configure(EntityTypeBuilder<Webhook> builder) => builder.Property(webhook => webhook.Format).HasDefaultValue(WebhookFormat.Json);
}
