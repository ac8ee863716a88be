using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Remote.Writing;

/// <summary>One value to replace. Null stands for a value that is absent.</summary>
public sealed record ValueEdit(EditTarget Target, StoredValue? Before, StoredValue? After)
{
    public ValueEdit Reversed() => new(Target, After, Before);
}
