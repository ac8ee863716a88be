using PathFleet.Core.Paths;

namespace PathFleet.Core.Fixes;

/// <summary>A value on its way through a list of fixes. Each edit gives a new draft, or this one when it changes nothing.</summary>
internal sealed record Draft
{
    private readonly bool _finalSemicolon;

    public Draft(EditContext context, StoredValue? value)
        : this(context, value, EntriesOf(context, value), value is { IsString: true, Text: [.., ';'] })
    {
    }

    // The entries are handed on, not split again: a blank one that an edit leaves last would pass for a final semicolon, and escape remove-empty.
    private Draft(EditContext context, StoredValue? value, IReadOnlyList<string> entries, bool finalSemicolon)
    {
        (Context, Value, _finalSemicolon) = (context, value, finalSemicolon);
        Entries = context.Reader.Read(entries, Type);
    }

    public EditContext Context { get; }

    public StoredValue? Value { get; }

    public IReadOnlyList<PathEntry> Entries { get; }

    public RegistryType Type => Value?.Type ?? Context.UsualType;

    public string Text => Value is { IsString: true } ? Value.Text : "";

    public int ExpandedLength => Text.Length + Entries.Sum(entry => entry.Expanded.Length - entry.Raw.Length);

    public PathEntry? CutEntry => Entries.LastOrDefault(entry => entry.Raw == Context.CutEntry);

    public string? Refusal { get; private init; }

    public IReadOnlyList<string> Notes { get; private init; } = [];

    public Draft Refuse(string reason) => this with { Refusal = Refusal ?? reason };

    public Draft Note(string note) => this with { Notes = [.. Notes, note] };

    public Draft Without(Func<PathEntry, bool> dropped) => With(Entries.Where(entry => !dropped(entry)).Select(entry => entry.Raw));

    /// <summary>As <see cref="Without"/>, but the entry in which the value was cut off stays: it is the evidence.</summary>
    public Draft CleanedOf(Func<PathEntry, bool> dropped)
    {
        if (CutEntry is not { } cut || !dropped(cut))
        {
            return Without(dropped);
        }

        var note = $"{Wording.Show(cut.Raw)} stays, because it shows where this PATH was cut off. Restore the lost entries, or remove it by name.";
        var cleaned = Without(entry => entry != cut && dropped(entry));
        return Notes.Contains(note) ? cleaned : cleaned.Note(note);
    }

    /// <summary>These entries in place of the present ones. The type stays, and so does a final semicolon.</summary>
    public Draft With(IEnumerable<string> entries) => With([.. entries], Type);

    /// <summary>The same, for a list that brings in new entries: one that holds a variable needs a type that expands it.</summary>
    public Draft WithNew(IReadOnlyList<string> entries) =>
        With(entries, entries.Except(Entries.Select(entry => entry.Raw)).Any(VariableNames.AnyIn) ? RegistryType.ExpandSz : Type);

    public Draft With(IReadOnlyList<string> entries, RegistryType type)
    {
        if (Refusal is not null)
        {
            return this;
        }

        if (type == Type && entries.SequenceEqual(Entries.Select(entry => entry.Raw)))
        {
            return this;
        }

        if (Value is { HasTextAfterNul: true })
        {
            return Refuse("The value has text after a NUL character, which an edit would lose. Restore a whole value instead.");
        }

        var parts = _finalSemicolon && entries.Count > 0 ? [.. entries, ""] : entries;
        var text = string.Join(';', parts);
        return parts.Count == 0 || PathText.Split(text).SequenceEqual(parts)
            ? new Draft(Context, StoredValue.FromText(text, type), entries, _finalSemicolon) { Notes = Notes }
            : Refuse("Stray quotes in two entries would pair up and swallow the entries between them. Repair or remove those entries first.");
    }

    public Draft WithValue(StoredValue value) => new(Context, value) { Notes = Notes };

    // Windows falls back on its own list where PATHEXT is absent, so an edit starts from that list.
    private static IReadOnlyList<string> EntriesOf(EditContext context, StoredValue? value) =>
        value is null && context.Scope == EditScope.MachinePathExt ? PathText.Entries(WindowsEntries.StockPathExt) : PathText.EntriesOf(value);
}
