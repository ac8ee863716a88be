namespace PathFleet.Core.Rules;

/// <param name="Entry">The index of the machine PATH entry it is about, from 0.</param>
/// <param name="Fix">The kind of fix that mends it, if one does.</param>
public sealed record Finding(string Rule, Severity Severity, int? Entry, string Message, string? Fix = null)
{
    /// <summary>
    /// The folder, command, extension or user that it is about, which stays the same when entries move, so that a waiver can name it.
    /// Null when it is about the whole value.
    /// </summary>
    public string? Subject { get; init; }

    /// <summary>For a writable folder: the folder where the widest right to change it is set, which many findings can share.</summary>
    public string? Cause { get; init; }
}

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
