using PathFleet.Core.Paths;

namespace PathFleet.Remote.Writing;

/// <summary>
/// Tells a write that went wrong from somebody's edit made just after it. The registry does not say who wrote a value, so only
/// one that holds nothing but a spoilt copy of what was sent counts as damage.
/// </summary>
internal static class Damage
{
    public static bool IsSpoiltCopy(StoredValue? found, StoredValue? sent) =>
        sent is not null && (found is null || found.Text == sent.Text || IsCutShort(found, sent.Text) || IsGarbled(found.Text, sent.Text) || IsExpanded(found.Text, sent.Text));

    /// <summary>No edit of either value has nothing in common with them. Long after a write, it could still be a value that somebody set on purpose.</summary>
    public static bool IsUnrelated(StoredValue? found, ValueEdit edit) =>
        edit.After is not null && !Entries(found).Intersect(Entries(edit.Before).Concat(Entries(edit.After)), StringComparer.OrdinalIgnoreCase).Any();

    /// <summary>What only an interrupted write of ours leaves. People cut, expand, retype and delete values too, but their tools end a string properly.</summary>
    public static bool IsNobodysEdit(StoredValue? found, ValueEdit edit) =>
        found is not null && (found == edit.SteppingStone || IsBrokenCopy(found, edit.After) || IsBrokenCopy(found, edit.Before));

    private static bool IsBrokenCopy(StoredValue found, StoredValue? sent)
    {
        if (sent is null || found.Type != sent.Type)
        {
            return false;
        }

        var bytes = found.Bytes.Span;
        var isEnded = bytes.Length % sizeof(char) == 0 && bytes is [] or [.., 0, 0];
        var isTorn = !isEnded && sent.Bytes.Span.StartsWith(bytes);
        return isTorn || (found.Text != sent.Text && IsGarbled(found.Text, sent.Text));
    }

    private static IEnumerable<string> Entries(StoredValue? value) => value is { IsString: true } ? PathText.Split(value.Text).Where(entry => entry.Length > 0) : [];

    private static bool IsCutShort(StoredValue found, string sent)
    {
        if (!sent.StartsWith(found.Text, StringComparison.Ordinal))
        {
            return false;
        }

        // Removing the last entry, or its last folder name, is an edit that people make.
        var lost = sent.AsSpan(found.Text.Length);
        var couldBeAnEdit = found.IsString
            && found.Text.Length > 0
            && found.Bytes.Length == (found.Text.Length + 1) * sizeof(char)
            && (lost[0] is ';' or '\\' || found.Text[^1] is ';' or '\\')
            && !lost.Trim(';').Contains(';');
        return !couldBeAnEdit;
    }

    private static bool IsGarbled(string found, string sent) =>
        found.Length == sent.Length && found.Zip(sent).All(pair => pair.First == pair.Second || pair.First is '?' or '\uFFFD' || char.IsControl(pair.First));

    private static bool IsExpanded(string found, string sent)
    {
        var (foundEntries, sentEntries) = (PathText.Split(found), PathText.Split(sent));
        return foundEntries.Count == sentEntries.Count && foundEntries.Zip(sentEntries).All(pair => pair.First == pair.Second
            || (pair.Second.Contains('%') && !pair.First.Contains('%') && pair.First.EndsWith(pair.Second[(pair.Second.LastIndexOf('%') + 1)..], StringComparison.Ordinal)));
    }
}
