using System.Text.Json.Serialization;
using PathFleet.Changes.Model;
using PathFleet.Core.Consequences;
using PathFleet.Core.Paths;

namespace PathFleet.Changes.Summary;

/// <summary>An entry that is removed, added or moved for one reason. In a long summary, a row stands for several.</summary>
/// <param name="variable">Null unless the change sets one.</param>
internal sealed class EditRow(EditAction action, EditReason cause, IReadOnlyList<string> entries, HostSet set, string? variable)
    : SummaryRow(set)
{
    public EditAction Action => action;

    /// <summary>Null when the row stands for several.</summary>
    public string? Entry => entries is [var only] ? only : null;

    public IReadOnlyList<string> Entries => entries;

    public string Reason => (action, cause) switch
    {
        (EditAction.Reopen, _) => "Undo: the earlier permissions come back",
        (_, EditReason.Writable) => "Writable: the folder and all that is in it",
        (_, EditReason.Replaceable) => "Above a PATH folder: only the rights that replace it go",
        (_, EditReason.Blank) => "Empty: the entry names nothing",
        (_, EditReason.SelfReference) => "Self-reference: PATH cannot refer to itself",
        (_, EditReason.Duplicate) => "Duplicate: another entry names the same folder",
        (_, EditReason.Respelled) => "Respelled: the same folder stays listed",
        (_, EditReason.Missing) => "Missing: the folder does not exist",
        (_, EditReason.NotAFolder) => "Not a folder: it names a file",
        (_, EditReason.Unusable) => "Unusable: it is not a full path",
        (_, EditReason.Unchecked) => "Unknown: the folder could not be checked",
        (_, EditReason.Exists) => "Asked for; the folder exists",
        (EditAction.Retype, _) => "The type decides whether variables expand",
        _ => "Asked for",
    };

    public override Risk Risk => (action, cause) switch
    {
        (EditAction.Remove, EditReason.Exists or EditReason.Unchecked or EditReason.Asked) => Risk.Caution,
        (EditAction.Add or EditAction.Set, EditReason.Missing or EditReason.NotAFolder or EditReason.Unusable) => RiskOfADeadEnd,
        (EditAction.Add or EditAction.Set, EditReason.Unchecked) => Risk.Caution,
        (EditAction.Secure or EditAction.Reopen, _) => Risk.Caution,
        _ => Risk.Harmless,
    };

    public override string Message => $"{Verb} {Subject} on {Set}. {Reason}.";

    [JsonIgnore]
    public EditReason Cause => cause;

    [JsonIgnore]
    public string? Variable => variable;

    [JsonIgnore]
    public string Verb => action switch
    {
        EditAction.Retype => "Change the type to",
        EditAction.Set => $"Set {variable} to",
        _ => $"{action}",
    };

    /// <summary>The entry, or how many there are and where.</summary>
    [JsonIgnore]
    public string Subject => Entry switch
    {
        null when CommonFolder() is { } folder => $"{entries.Count:N0} entries under {PathText.Visible(folder)}",
        null => $"{entries.Count:N0} different entries",
        _ when cause == EditReason.Blank => "an empty entry",
        _ => PathText.Visible(Entry),
    };

    // A folder may be listed ahead of its installation, but not in place of one that is in use.
    private Risk RiskOfADeadEnd => Set.Groups.Any(group => group.Effects.Any(effect => effect.Kind == CommandChangeKind.Lost)) ? Risk.Danger : Risk.Caution;

    private string? CommonFolder()
    {
        var first = entries[0];
        var shared = entries.Min(entry => entry.AsSpan().CommonPrefixLength(first));
        var end = first.AsSpan(0, shared).LastIndexOf('\\');
        return end > @"C:\".Length ? first[..end] : null;
    }
}
