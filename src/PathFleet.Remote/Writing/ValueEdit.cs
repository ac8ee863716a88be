using System.Diagnostics.CodeAnalysis;
using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Remote.Writing;

/// <summary>One value to replace. Null stands for a value that is absent.</summary>
public sealed record ValueEdit(EditTarget Target, StoredValue? Before, StoredValue? After)
{
    [MemberNotNullWhen(true, nameof(After))]
    public bool ChangesOnlyType => Before is { IsString: true } && After is { IsString: true } && Before.Type != After.Type && Before.Bytes.Span.SequenceEqual(After.Bytes.Span);

    public ValueEdit Reversed() => new(Target, After, Before);
}
