namespace PathFleet.Core.Fixes.Kinds;

internal static class RemoveEmpty
{
    /// <summary>An entry whose variable is empty stays: the variable may be set again.</summary>
    public static Draft Apply(Draft draft) => draft.Without(entry => entry.IsBlank);
}
