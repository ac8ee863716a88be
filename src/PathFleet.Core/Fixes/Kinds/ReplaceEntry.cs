namespace PathFleet.Core.Fixes.Kinds;

internal static class ReplaceEntry
{
    public static Draft Apply(Draft draft, Fix fix)
    {
        var (named, with) = (draft.Context.Reader.Read(fix.Entry!), draft.Context.Reader.Read(fix.With!));
        if (draft.Entries.FirstOrDefault(named.Means) is not { } first)
        {
            return draft.NoteListVariables(named);
        }

        // The new entry takes the old one's rank, unless it is spelled just so further up. It is never listed twice over.
        var place = draft.Entries.First(entry => entry == first || entry.Raw == with.Raw);
        var kept = draft.Entries.Where(entry => entry == place || !(named.Means(entry) || entry.Raw == with.Raw));
        return draft.Vet(with, fix).WithNew([.. kept.Select(entry => entry == place ? with.Raw : entry.Raw)]);
    }
}
