namespace PathFleet.Core.Rules;

public static class RuleIds
{
    public const string Duplicate = "duplicate";
    public const string UserDuplicate = "user-duplicate";
    public const string MissingFolder = "missing-folder";
    public const string NotAFolder = "not-a-folder";
    public const string Unchecked = "unchecked";
    public const string EmptyEntry = "empty-entry";
    public const string RelativeEntry = "relative-entry";
    public const string QuotedEntry = "quoted-entry";
    public const string StrayWhitespace = "stray-whitespace";
    public const string MalformedEntry = "malformed-entry";
    public const string UndefinedVariable = "undefined-variable";
    public const string SelfReference = "self-reference";
    public const string UnreliableVariable = "unreliable-variable";
    public const string WrongType = "wrong-type";
    public const string WindowsEntryAbsent = "windows-entry-absent";
    public const string Length = "length";
    public const string Truncated = "truncated";
    public const string AheadOfWindows = "ahead-of-windows";
    public const string NetworkEntry = "network-entry";
    public const string ShadowedCommand = "shadowed-command";
    public const string WritableFolder = "writable-folder";
    public const string CreatableFolder = "creatable-folder";
    public const string UserFolder = "user-folder";
    public const string RequiredEntry = "required-entry";
    public const string ForbiddenEntry = "forbidden-entry";
    public const string PolicyOrder = "policy-order";
    public const string PathExt = "pathext";
}
