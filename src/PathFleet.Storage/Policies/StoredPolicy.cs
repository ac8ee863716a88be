using Microsoft.EntityFrameworkCore;

namespace PathFleet.Storage.Policies;

[Index(nameof(Name), IsUnique = true)]
public sealed class StoredPolicy
{
    public long Id { get; init; }

    /// <summary>In lower case.</summary>
    public required string Name { get; init; }

    /// <summary>It covers the hosts that have any of these; every host when there are none.</summary>
    public List<string> Tags { get; set; } = [];

    /// <summary>The version of the JSON in <see cref="Terms"/>.</summary>
    public int Format { get; set; }

    public string Terms { get; set; } = "";

    public DateTimeOffset UpdatedAt { get; set; }

    public string UpdatedBy { get; set; } = "";

    /// <summary>That user, and the makers of the token that they used.</summary>
    public List<long>? EditorIds { get; set; }
}
