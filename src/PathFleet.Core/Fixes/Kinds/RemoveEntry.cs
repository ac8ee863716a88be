using PathFleet.Core.Paths;

namespace PathFleet.Core.Fixes.Kinds;

internal static class RemoveEntry
{
    public static Draft Apply(Draft draft, Fix fix)
    {
        if (fix.Pattern is not null)
        {
            var pattern = new FolderPattern(fix.Pattern, draft.Context.Host);
            return draft.Without(entry => entry.Folders.Count > 0 && entry.Folders.All(pattern.Forbids));
        }

        var named = draft.Context.Reader.Read(fix.Entry!);
        return draft.Without(named.Means).NoteListVariables(named);
    }
}
