using System.Diagnostics.CodeAnalysis;
using PathFleet.Core.Fixes;
using PathFleet.Core.History;
using PathFleet.Core.Paths;

namespace PathFleet.Remote.Writing;

/// <summary>One value to replace. Null stands for a value that is absent.</summary>
public sealed record ValueEdit(EditTarget Target, StoredValue? Before, StoredValue? After)
{
    [MemberNotNullWhen(true, nameof(After))]
    public bool ChangesOnlyType => Before is { IsString: true } && After is { IsString: true } && Before.Type != After.Type && Before.Bytes.Span.SequenceEqual(After.Bytes.Span);

    /// <summary>
    /// Samba drops a write of the bytes it already holds, whatever the type. So a change of type alone leads through the new
    /// value with one more NUL, which means the same to Windows.
    /// </summary>
    internal StoredValue? SteppingStone => ChangesOnlyType ? new StoredValue(After.Type, [.. After.Bytes.Span, 0, 0]) : null;

    public ValueEdit Reversed() => new(Target, After, Before);

    /// <summary>Whether the host has the new value now.</summary>
    public async Task<bool> IsHeldAsync(IHostSession session, CancellationToken cancellationToken) =>
        await new TargetValue(session, Target).ReadAsync(cancellationToken) == After;

    /// <summary>Whether a third value is fewer edits from the old value than from the new, and so was made from the old one.</summary>
    internal bool IsNearerToBefore(StoredValue? found) => EditsBetween(Before, found) < EditsBetween(After, found);

    private static int EditsBetween(StoredValue? from, StoredValue? to)
    {
        var diff = PathDiff.Between(from, to);
        return diff.Added.Count + diff.Removed.Count + diff.Moved.Count + (diff.TypeChanged ? 1 : 0);
    }
}
