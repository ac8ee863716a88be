using PathFleet.Core.Paths;

namespace PathFleet.Core.Fixes.Kinds;

internal static class RemoveInvalid
{
    public static Draft Apply(Draft draft) => draft.Without(Drops);

    /// <summary>An entry that follows a variable stays even when its folder is gone: it is the variable that needs mending.</summary>
    public static bool Drops(PathEntry entry) =>
        entry.IsOnlySelfReference || entry is { State: EntryState.Missing, IsWindows: false, FollowsVariable: false };
}
