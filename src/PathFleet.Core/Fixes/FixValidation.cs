using PathFleet.Core.Paths;
using PathFleet.Core.Securing;
using PathFleet.Core.Security;

namespace PathFleet.Core.Fixes;

/// <summary>Checks a request's fixes before any host is read. An argument that a kind does not take is an error, so that a typo never widens a change.</summary>
public static class FixValidation
{
    private const int MostFixes = 500;

    private static readonly string[] ForPathExt =
    [
        FixKinds.Add, FixKinds.Remove, FixKinds.Replace, FixKinds.Move, FixKinds.RemoveDuplicates, FixKinds.RemoveEmpty, FixKinds.Restore, FixKinds.Undo,
    ];

    /// <summary>Every fault, each as a sentence; none when the fixes are valid.</summary>
    public static IReadOnlyList<string> Errors(IReadOnlyList<Fix?>? fixes, EditTarget target)
    {
        if (fixes is null || fixes.Count is 0 or > MostFixes)
        {
            return [$"Name at least one fix and at most {MostFixes}."];
        }

        if (FaultOf(target) is { } targetFault)
        {
            return [targetFault];
        }

        if (target.Scope == EditScope.MachineVariable && fixes.Count > 1)
        {
            return ["A change to a variable has one fix."];
        }

        return [.. fixes.SelectMany((fix, index) => Faults(fix, target).OfType<string>().Select(fault => $"Fix {index + 1}: {fault}."))];
    }

    /// <summary>As a sentence; null when a change may edit this value.</summary>
    public static string? FaultOf(EditTarget target) => target switch
    {
        { Scope: EditScope.MachineVariable } => VariableRules.FaultOfName(target.Variable),
        { Variable: not null } => "variable goes only with the scope machine-variable.",
        { Scope: EditScope.UserPath } when !Sid.IsValid(target.Sid) => "A change to a user's PATH needs the user's SID, such as S-1-5-21-1-2-3-1001.",
        _ => null,
    };

    /// <summary>Why this text may not be written into a PATH, as a phrase; null when it may.</summary>
    internal static string? FaultOfNewEntry(string entry)
    {
        if (FaultOfEntry(entry) is { } fault)
        {
            return fault;
        }

        // Any variable may stand for a folder; what it holds on each host is checked when that host is planned.
        var references = VariableNames.In(entry);
        var sample = references.Reverse().Aggregate(entry, (text, name) => text[..name.Start] + (name.Start == 0 ? @"C:\v" : "v") + text[name.End..]);
        var folder = FolderSyntax.Parse(sample);
        return references.Any(reference => VariableNames.IsPath(reference.Name)) ? "must not refer to %PATH%"
            : entry.Any(char.IsControl) ? "holds a control character"
            : folder.Flaw is not null ? $"is malformed: {folder.Flaw}"
            : folder.IsPadded ? "has blanks at its start or end"
            : folder.IsQuoted && !entry.Contains(';') ? "must not be in quotes, which most programs take for part of the name"
            : folder.Kind == FolderKind.Relative ? @"must be a full path, such as C:\Tools or %TOOLS%\bin"
            : null;
    }

    internal static string? FaultOfEntry(string entry) =>
        FolderSyntax.IsBlank(entry) ? "is blank"
        : entry.Length > WindowsLimits.Variable ? "is longer than any PATH can be"
        : entry.Contains('\0') ? "holds a NUL character"
        : PathText.Split(entry).Count > 1 ? "must be one entry, without a semicolon"
        : null;

    private static IEnumerable<string?> Faults(Fix? fix, EditTarget target)
    {
        if (fix is null || !(FixKinds.All.Any(info => info.Kind == fix.Kind) || fix is { Kind: FixKinds.Undo, Undone: not null }))
        {
            var named = string.IsNullOrEmpty(fix?.Kind) ? "it has no kind" : $"'{Wording.Show(fix.Kind)}' is not a kind of fix";
            return [$"{named}; the kinds are {string.Join(", ", FixKinds.All.Select(info => info.Kind))}"];
        }

        if (SecureFolderRules.FaultOfScope(fix, target) is { } outOfScope)
        {
            return [outOfScope];
        }

        if (target.Scope == EditScope.MachineVariable && VariableRules.FaultOf(fix, target.Variable!) is { } unsuited)
        {
            return [unsuited];
        }

        if (fix.Kind == FixKinds.Set && target.Scope != EditScope.MachineVariable)
        {
            return ["set needs the scope machine-variable, and the variable's name"];
        }

        if (fix.IfExists == true && target.Scope == EditScope.MachinePathExt)
        {
            return ["'ifExists' is about folders, and does not apply to PATHEXT"];
        }

        if (target.Scope == EditScope.MachinePathExt ? !ForPathExt.Contains(fix.Kind) : target.Scope == EditScope.UserPath && fix.Kind == FixKinds.RestoreWindowsEntries)
        {
            return [$"{fix.Kind} does not apply to {(target.Scope == EditScope.UserPath ? "a user's PATH" : "PATHEXT")}"];
        }

        return Given(fix).Except(Taken(fix.Kind)).Select(name => $"{fix.Kind} takes no '{name}'").Concat(ArgumentFaults(fix, target));
    }

    private static string?[] ArgumentFaults(Fix fix, EditTarget target)
    {
        Func<string, string?> faultOfNew = target.Scope == EditScope.MachinePathExt
            ? item => ExtensionReader.IsWellFormed(item) ? null : "must be one extension with its dot, such as .PY"
            : FaultOfNewEntry;
        return fix.Kind switch
        {
            FixKinds.Add => [Check(fix, "entry", fix.Entry, faultOfNew), PlaceFault(fix)],
            FixKinds.Move => [Check(fix, "entry", fix.Entry, FaultOfEntry), PlaceFault(fix)],
            FixKinds.Replace => [Check(fix, "entry", fix.Entry, FaultOfEntry), Check(fix, "with", fix.With, faultOfNew)],
            FixKinds.Remove when fix.Pattern is null => [Check(fix, "entry", fix.Entry, FaultOfEntry)],
            FixKinds.Remove => [fix.Entry is null ? Check(fix, "pattern", fix.Pattern, FaultOfEntry) : "remove takes 'entry' or 'pattern', not both"],
            FixKinds.RemoveInvalid when fix.Only is { } only && FolderSyntax.IsBlank(only) => ["'only' is blank"],
            FixKinds.Shorten when fix.MaxLength is not (> 0 and <= WindowsLimits.Variable + 1) => ["shorten needs 'maxLength', from 1 to 32767"],
            FixKinds.SecureFolder => [Check(fix, "entry", fix.Entry, FaultOfEntry), SecureFolderRules.FaultOfAlso(fix.Also)],
            FixKinds.Restore => [SourceFault(fix, target)],
            _ => [],
        };
    }

    private static string? SourceFault(Fix fix, EditTarget target)
    {
        var sources = Given(fix).Count(name => name is "snapshot" or "backup" or "value" or "file" or "from");
        return fix switch
        {
            _ when sources > 1 || (sources == 0 && fix.Source is null) =>
                "restore needs exactly one of 'snapshot', 'backup', 'value', 'file' and 'from'",
            { Encoding: not null, File: null, Value: null } => "'encoding' goes with 'file' or 'value'",
            { From: not (null or Fix.Earlier or Fix.SimilarHosts) } => $"'from' must be {Fix.Earlier} or {Fix.SimilarHosts}",
            { From: not null } when target.Scope != EditScope.MachinePath => "'from' applies only to the machine PATH",
            _ => null,
        };
    }

    private static string? PlaceFault(Fix fix) => (fix.Position, fix.Before, fix.After) switch
    {
        (null, null, null) when fix.Kind == FixKinds.Move => "move needs one of 'position', 'before' and 'after'",
        (null or Fix.Start or Fix.End, null, null) => null,
        (_, null, null) => "'position' must be start or end",
        (null, _, null) => Check(fix, "before", fix.Before, FaultOfEntry),
        (null, null, _) => Check(fix, "after", fix.After, FaultOfEntry),
        _ => $"{fix.Kind} takes only one of 'position', 'before' and 'after'",
    };

    private static string? Check(Fix fix, string name, string? text, Func<string, string?> faultOf) =>
        text is null ? $"{fix.Kind} needs '{name}'" : faultOf(text) is { } fault ? $"'{name}' {fault}" : null;

    private static string[] Taken(string kind) => kind switch
    {
        FixKinds.Add => ["entry", "position", "before", "after", "ifExists"],
        FixKinds.Move => ["entry", "position", "before", "after"],
        FixKinds.Remove => ["entry", "pattern"],
        FixKinds.RemoveInvalid => ["only"],
        FixKinds.Replace => ["entry", "with", "ifExists"],
        FixKinds.Set => ["value", "ifExists"],
        FixKinds.SecureFolder => ["entry", "also"],
        FixKinds.Shorten => ["maxLength"],
        FixKinds.Restore => ["snapshot", "backup", "value", "file", "encoding", "from", "lostOnly"],
        _ => [],
    };

    private static IEnumerable<string> Given(Fix fix) => new (string Name, object? Value)[]
    {
        ("entry", fix.Entry), ("pattern", fix.Pattern), ("position", fix.Position), ("before", fix.Before), ("after", fix.After), ("with", fix.With),
        ("only", fix.Only), ("maxLength", fix.MaxLength), ("snapshot", fix.Snapshot), ("backup", fix.Backup), ("value", fix.Value), ("lostOnly", fix.LostOnly),
        ("file", fix.File), ("encoding", fix.Encoding), ("from", fix.From), ("ifExists", fix.IfExists), ("also", fix.Also),
    }.Where(argument => argument.Value is not null).Select(argument => argument.Name);
}
