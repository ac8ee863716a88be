using PathFleet.Core.Paths;

namespace PathFleet.Core.Fixes.Kinds;

internal static class RemoveInvalid
{
    public static Draft Apply(Draft draft, Fix fix)
    {
        if (fix.Only is not { } only)
        {
            return draft.CleanedOf(Drops);
        }

        var named = draft.Context.Reader.Read(only);
        return draft.CleanedOf(entry => Drops(entry) && (named.Means(entry) || entry.Folders.Any(folder => folder.Path == only)));
    }

    /// <summary>An entry that follows a variable stays even when its folder is gone: it is the variable that needs mending.</summary>
    public static bool Drops(PathEntry entry) =>
        entry.IsOnlySelfReference || entry is { State: EntryState.Missing, IsWindows: false, FollowsVariable: false };
}
