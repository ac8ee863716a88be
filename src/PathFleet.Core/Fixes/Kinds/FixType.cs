using PathFleet.Core.Paths;

namespace PathFleet.Core.Fixes.Kinds;

internal static class FixType
{
    public static Draft Apply(Draft draft) => draft.With([.. draft.Entries.Select(entry => entry.Raw)], RegistryType.ExpandSz);
}
