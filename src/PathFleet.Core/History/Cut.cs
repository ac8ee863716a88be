using PathFleet.Core.Paths;

namespace PathFleet.Core.History;

/// <summary>The entry in which a PATH was cut off, and what shows it.</summary>
internal sealed record Cut(PathEntry Entry, CutEvidence Evidence)
{
    /// <param name="earlier">The host's last PATH that differed from this one.</param>
    /// <param name="known">The entry in which an earlier audit found a cut. It outlasts edits that change the value's length.</param>
    public static Cut? In(PathAnalysis path, StoredValue? earlier, string? known)
    {
        if (path is not { Entries: [.., var last], Value.Text: var text })
        {
            return null;
        }

        if (earlier is { IsString: true } && FromEarlier(path, earlier) is { } stump)
        {
            return new Cut(stump, CutEvidence.EarlierValue);
        }

        var isCropped = IsCropped(text);
        if (isCropped && IsDead(last))
        {
            return new Cut(last, CutEvidence.DeadAtCropLength);
        }

        if (isCropped && (path.Reader.Folders.IsEmpty || OnlyLeadsToOthers(last, path.Entries)))
        {
            return new Cut(last, CutEvidence.CropLength);
        }

        // A scan that cannot see the folder does not show that the PATH was mended.
        var remembered = path.Entries.LastOrDefault(entry => entry.Raw == known && MayBeStump(entry, path.Entries));
        return remembered is null ? null : new Cut(remembered, CutEvidence.Remembered);
    }

    public static bool IsCropped(string text) => WindowsLimits.IsCropLength(text.Length) && !text.EndsWith(';');

    public static bool IsDead(PathEntry entry) =>
        entry.State == EntryState.Missing || entry.Folders is [{ Kind: FolderKind.Relative or FolderKind.Malformed }];

    public static bool MayBeStump(PathEntry entry, IReadOnlyList<PathEntry> entries) =>
        entry.State != EntryState.Exists || OnlyLeadsToOthers(entry, entries);

    /// <summary>The length of the text up to the end of an entry.</summary>
    public static int EndOf(PathEntry entry, PathAnalysis path) => path.Entries.Take(entry.Index + 1).Sum(each => each.Raw.Length + 1) - 1;

    /// <summary>A cut that falls between two names leaves a folder that exists, such as <c>C:\Program Files\</c>.</summary>
    private static bool OnlyLeadsToOthers(PathEntry entry, IReadOnlyList<PathEntry> entries)
    {
        if (entry is not { IsWindows: false, Folders: [{ Listing: { } listing, Key: var key }] })
        {
            return false;
        }

        var holdsFolders = key[3..] is "" or "PROGRAM FILES" or "PROGRAM FILES (X86)" or "PROGRAMDATA" or "USERS"
            || entries.SelectMany(other => other.Keys).Any(other => other != key && FolderSyntax.IsWithin(other, key));
        return holdsFolders && !listing.Files.Any(IsProgram);
    }

    private static bool IsProgram(string file) =>
        file[(file.LastIndexOf('.') + 1)..].ToUpperInvariant() is "EXE" or "COM" or "BAT" or "CMD" or "PS1" or "DLL";

    private static PathEntry? FromEarlier(PathAnalysis path, StoredValue earlier)
    {
        var text = path.Value!.Text;
        var last = path.Entries[^1];

        // Someone may have changed the last entry to a folder with a shorter name, but then no entry is lost.
        var mayBeStump = last.State != EntryState.Exists
            || WindowsLimits.IsCropLength(text.Length)
            || PathText.EntriesOf(earlier).Count > path.Entries.Count;
        if (mayBeStump && WasCut(text))
        {
            return last;
        }

        // An installer may have added to the value since it was cut.
        var end = -1;
        foreach (var entry in path.Entries.TakeWhile(_ => end < WindowsLimits.Setx))
        {
            end += entry.Raw.Length + 1;
            if (WindowsLimits.IsCropLength(end) && IsDead(entry) && !PathText.EntriesOf(earlier).Contains(entry.Raw) && WasCut(text[..end]))
            {
                return entry;
            }
        }

        return null;

        // setx is usually handed the expanded text.
        bool WasCut(string start) =>
            Truncation.IsCutFrom(start, earlier.Text) || Truncation.IsCutFrom(start, PathAnalysis.Join(path.Reader.Read(earlier), earlier));
    }
}

internal enum CutEvidence
{
    EarlierValue,
    DeadAtCropLength,

    /// <summary>Only the length, since the host was not asked about the folder, or it exists and only leads to others.</summary>
    CropLength,
    Remembered,
}
