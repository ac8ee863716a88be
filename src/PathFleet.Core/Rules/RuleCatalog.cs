namespace PathFleet.Core.Rules;

public static class RuleCatalog
{
    public static IReadOnlyList<RuleInfo> All { get; } =
    [
        new(RuleIds.Duplicate, ReportKind.Duplicates, "Duplicate", "The same folder as an earlier entry."),
        new(RuleIds.UserDuplicate, ReportKind.Duplicates, "Repeated in a user's PATH", "A user's own PATH repeats entries of the machine's."),
        new(RuleIds.MissingFolder, ReportKind.Invalid, "Missing folder", "The host proved that the folder does not exist."),
        new(RuleIds.NotAFolder, ReportKind.Invalid, "Not a folder", "The entry names a file."),
        new(RuleIds.Unchecked, ReportKind.Invalid, "Could not be checked", "The folder, its files or its permissions are unknown."),
        new(RuleIds.EmptyEntry, ReportKind.Invalid, "Empty entry", "A blank entry, which some programs read as the current folder."),
        new(RuleIds.RelativeEntry, ReportKind.Invalid, "Relative entry", "The folder depends on where a program is started."),
        new(RuleIds.QuotedEntry, ReportKind.Invalid, "Quoted entry", "cmd.exe searches it, but other programs do not."),
        new(RuleIds.StrayWhitespace, ReportKind.Invalid, "Stray blanks", "Blanks around the entry hide it from most programs."),
        new(RuleIds.MalformedEntry, ReportKind.Invalid, "Malformed entry", "Illegal or invisible characters, or paths run together."),
        new(RuleIds.UndefinedVariable, ReportKind.Invalid, "Undefined variable", "A variable in the entry has no value."),
        new(RuleIds.SelfReference, ReportKind.Invalid, "Refers to itself", "%PATH% is stored inside PATH."),
        new(RuleIds.UnreliableVariable, ReportKind.Invalid, "Unreliable variable", "The variable may not be set yet when the machine PATH expands."),
        new(RuleIds.WrongType, ReportKind.Invalid, "Wrong registry type", "A PATH or a variable that is REG_SZ and holds variables, or not a string at all."),
        new(RuleIds.WindowsEntryAbsent, ReportKind.Invalid, "Windows entry absent", "System32, Windows, Wbem or PowerShell is not listed."),
        new(RuleIds.Length, ReportKind.Length, "Too long", "Long enough to break setx, the settings dialog, Explorer or cmd.exe."),
        new(RuleIds.Truncated, ReportKind.Length, "Truncated", "The value was cut off, and the entries after the cut are lost."),
        new(RuleIds.AheadOfWindows, ReportKind.Ordering, "Ahead of Windows", "Folders are searched before System32."),
        new(RuleIds.NetworkEntry, ReportKind.Ordering, "Network entry", "Searches wait for another server."),
        new(RuleIds.ShadowedCommand, ReportKind.Ordering, "Shadowed command", "Two folders hold the same program or DLL, and only the first is found."),
        new(RuleIds.WritableFolder, ReportKind.Security, "Writable folder", "Somebody who is no administrator can change what PATH finds there."),
        new(RuleIds.CreatableFolder, ReportKind.Security, "Creatable folder", "The folder is missing, and an unprivileged group can create it."),
        new(RuleIds.UserFolder, ReportKind.Security, "User's folder", "A folder in one user's profile is searched for everyone."),
        new(RuleIds.RequiredEntry, ReportKind.Policy, "Required entry absent", "The policy requires an entry that is not listed."),
        new(RuleIds.ForbiddenEntry, ReportKind.Policy, "Forbidden entry", "The policy forbids an entry that is listed."),
        new(RuleIds.PolicyOrder, ReportKind.Policy, "Out of order", "The entries are not in the order that the policy's pins and tiers set."),
        new(RuleIds.PathExt, ReportKind.Policy, "PATHEXT", "PATHEXT is damaged or lacks .EXE, .COM, .BAT or .CMD."),
    ];

    private static Dictionary<string, RuleInfo> ById { get; } = All.ToDictionary(rule => rule.Id);

    public static RuleInfo? Find(string id) => ById.GetValueOrDefault(id);
}

public sealed record RuleInfo(string Id, ReportKind Report, string Title, string Explanation);
