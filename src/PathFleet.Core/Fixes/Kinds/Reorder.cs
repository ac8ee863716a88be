using PathFleet.Core.Policy;

namespace PathFleet.Core.Fixes.Kinds;

internal static class Reorder
{
    public static Draft Apply(Draft draft) =>
        draft.With(new EntryOrder(draft.Context.Policy, draft.Context.Host).Sort(draft.Entries).Select(entry => entry.Raw));
}
