namespace PathFleet.Core.Consequences;

/// <summary>One thing that a plan does to a value, with what the host said of the entry.</summary>
/// <param name="Entry">As it is stored. For a change of type, the new type; for a variable, its new value.</param>
public sealed record EntryEdit(EditAction Action, string Entry, EditReason Reason);

public enum EditAction
{
    Remove = 0,
    Add = 1,
    Move = 2,
    Retype = 3,
    Set = 4,
    Secure = 5,
    Reopen = 6,
}

/// <summary>From <see cref="Missing"/> on they say what is known of a folder, the worst first.</summary>
public enum EditReason
{
    /// <summary>There is nothing to say but that the fixes lead to it.</summary>
    Asked = 0,
    Blank = 1,
    SelfReference = 2,
    Duplicate = 3,

    /// <summary>The same folder goes and comes, in two spellings.</summary>
    Respelled = 4,
    Missing = 5,
    NotAFolder = 6,

    /// <summary>Relative, malformed, or with a variable that has no value.</summary>
    Unusable = 7,
    Unchecked = 8,
    Exists = 9,

    /// <summary>The permissions of a folder and of all that is in it change.</summary>
    Writable = 10,

    /// <summary>Only a folder's own permissions change, for the sake of one below it.</summary>
    Replaceable = 11,
}
