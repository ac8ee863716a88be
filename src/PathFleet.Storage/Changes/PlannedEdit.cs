using System.ComponentModel.DataAnnotations;

namespace PathFleet.Storage.Changes;

/// <summary>An exact before and after with their consequences, stored once however many hosts and changes share them.</summary>
public sealed class PlannedEdit
{
    /// <summary>The SHA-256 of everything else here.</summary>
    [Key]
    public required string Hash { get; init; }

    /// <summary>The registry type in four little-endian bytes, then the value's bytes; null for an absent value.</summary>
    public required byte[]? Before { get; init; }

    /// <inheritdoc cref="Before"/>
    public required byte[]? After { get; init; }

    /// <summary>For a change of permissions, in place of the two values: every descriptor before and after, packed.</summary>
    public byte[]? Permissions { get; init; }

    /// <summary>Versioned JSON: the command changes, notes, reasons, versions and services.</summary>
    public required string Consequences { get; init; }
}
