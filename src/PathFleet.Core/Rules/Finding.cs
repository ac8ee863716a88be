namespace PathFleet.Core.Rules;

/// <param name="Entry">The index of the machine PATH entry it is about, from 0.</param>
/// <param name="Fix">The kind of fix that mends it, if one does.</param>
public sealed record Finding(string Rule, Severity Severity, int? Entry, string Message, string? Fix = null);

public enum Severity
{
    Info = 0,
    Warning = 1,
    Error = 2,
}

public enum ReportKind
{
    Ordering = 0,
    Length = 1,
    Duplicates = 2,
    Invalid = 3,
    Security = 4,
    Policy = 5,
}
