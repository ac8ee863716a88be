namespace PathFleet.Core.Fixes;

public static class FixKinds
{
    public const string RemoveDuplicates = "remove-duplicates";
    public const string RemoveEmpty = "remove-empty";
    public const string RemoveInvalid = "remove-invalid";
    public const string RepairEntries = "repair-entries";
    public const string FixType = "fix-type";
    public const string RestoreWindowsEntries = "restore-windows-entries";
    public const string Reorder = "reorder";
    public const string TrimBackslashes = "trim-backslashes";
    public const string Shorten = "shorten";
    public const string Add = "add";
    public const string Remove = "remove";
    public const string Replace = "replace";
    public const string Move = "move";
    public const string Restore = "restore";
    public const string Set = "set";
    public const string SecureFolder = "secure-folder";

    /// <summary>Made only by <see cref="Fix.Undo"/>; a request cannot name it.</summary>
    public const string Undo = "undo";

    /// <summary>The kinds that a request can name.</summary>
    public static IReadOnlyList<FixInfo> All { get; } =
    [
        new(RemoveDuplicates, "Remove duplicates", "Drops later copies of a folder, except one that follows a variable or whose first copy is unreliable.", false),
        new(RemoveEmpty, "Remove empty entries", "Drops blank entries and leaves one final semicolon.", false),
        new(RemoveInvalid, "Remove dead entries", "Drops entries that are proven missing, name a file or are %PATH%. Never one that could not be checked, or that shows a cut.", false),
        new(RepairEntries, "Repair damaged entries", "Strips quotes, blanks and invisible marks and splits glued entries, where a folder exists. Can change commands.", false),
        new(FixType, "Fix the registry type", "Turns REG_SZ into REG_EXPAND_SZ and leaves the text as it is.", false),
        new(RestoreWindowsEntries, "Restore Windows's entries", "Puts back the stock entries that the host has and its PATH lacks.", false),
        new(Reorder, "Reorder", "Windows's entries first, then other local ones, then network paths, or as the policy says. Can change commands.", false),
        new(TrimBackslashes, "Trim final backslashes", "Drops final backslashes, except from a drive root.", false),
        new(Shorten, "Shorten with 8.3 names", "Uses the host's own short names, biggest saving first, until the value fits.", true),
        new(Add, "Add an entry", "Adds an entry where the folder is not listed yet.", true),
        new(Remove, "Remove an entry", "Removes every entry that names a folder.", true),
        new(Replace, "Replace an entry", "Puts another entry in the place of one.", true),
        new(Move, "Move an entry", "Moves an entry to the start, to the end or next to another.", true),
        new(Restore, "Restore an earlier value", "Brings back a snapshot, a backup or an exported value, or only the entries lost since.", true),
        new(Set, "Set a variable", "Sets a machine variable that PATH refers to, such as JAVA_HOME. It is the only fix of its change.", true),
        new(SecureFolder, "Close a writable folder", "Cuts the broad groups down to read and execute in a folder. It edits permissions, not PATH.", true),
    ];

    /// <summary>The fixes that never change what a command resolves to.</summary>
    public static IReadOnlyList<Fix> DefaultCleanUp { get; } = [new(RemoveDuplicates), new(RemoveEmpty), new(RemoveInvalid)];
}

public sealed record FixInfo(string Kind, string Title, string Explanation, bool TakesArguments);
