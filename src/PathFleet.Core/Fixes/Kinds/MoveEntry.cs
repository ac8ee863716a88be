namespace PathFleet.Core.Fixes.Kinds;

internal static class MoveEntry
{
    public static Draft Apply(Draft draft, Fix fix)
    {
        var named = draft.Context.Reader.Read(fix.Entry!);
        var copies = draft.Entries.Where(named.Means).Select(entry => entry.Raw).ToList();
        if (copies.Count == 0)
        {
            return draft.NoteListVariables(named);
        }

        return (fix.Before ?? fix.After) is { } anchor && draft.Context.Reader.Read(anchor).Means(named)
            ? draft
            : draft.Place(copies, among: [.. draft.Entries.Where(entry => !named.Means(entry))], fix);
    }
}
