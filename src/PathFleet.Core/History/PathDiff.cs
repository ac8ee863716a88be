using System.Runtime.InteropServices;
using System.Security.Cryptography;
using PathFleet.Core.Paths;

namespace PathFleet.Core.History;

/// <summary>How two values differ, entry by entry. Entries are compared by their exact text, as installers compare them.</summary>
public sealed class PathDiff
{
    private PathDiff(StoredValue? before, StoredValue? after)
    {
        Lines = EntryAlignment.Align(PathText.EntriesOf(before), PathText.EntriesOf(after));
        TypeBefore = before?.TypeName;
        TypeAfter = after?.TypeName;
    }

    /// <summary>Every entry, in the order to show them. One that moved appears once, at its new place.</summary>
    public IReadOnlyList<DiffLine> Lines { get; }

    public IReadOnlyList<string> Added => field ??= Of(DiffKind.Added);

    public IReadOnlyList<string> Removed => field ??= Of(DiffKind.Removed);

    public IReadOnlyList<string> Moved => field ??= Of(DiffKind.Moved);

    /// <summary>Null where there was no value.</summary>
    public string? TypeBefore { get; }

    public string? TypeAfter { get; }

    public bool TypeChanged => TypeBefore is not null && TypeAfter is not null && TypeBefore != TypeAfter;

    public bool IsEmpty => !TypeChanged && Lines.All(line => line.Kind == DiffKind.Kept);

    /// <summary>Equal for two hosts that add, remove and move the same entries and change type alike, whatever else they hold.</summary>
    public string Signature => field ??= Sign();

    public static PathDiff Between(StoredValue? before, StoredValue? after) => new(before, after);

    private List<string> Of(DiffKind kind) => [.. Lines.Where(line => line.Kind == kind).Select(line => line.Entry)];

    private string Sign()
    {
        var edits = Lines.Where(line => line.Kind != DiffKind.Kept).Select(line => $"{line.Kind} {line.Entry}").Order(StringComparer.Ordinal);
        var text = string.Join('\0', edits.Prepend(TypeChanged ? $"{TypeBefore} {TypeAfter}" : ""));
        return Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(text.AsSpan())), 0, 16);
    }
}

public sealed record DiffLine(DiffKind Kind, string Entry, int? OldIndex, int? NewIndex);

public enum DiffKind
{
    Kept = 0,
    Added = 1,
    Removed = 2,
    Moved = 3,
}
