using System.Text.RegularExpressions;
using PathFleet.Storage;

namespace PathFleet.Access.Accounts;

/// <summary>Takes every mark that Entra ID allows in a name, such as those of a guest's <c>#EXT#</c>.</summary>
internal static partial class UserName
{
    public const string Rule = @"A user name has up to 128 letters, digits and . _ - + @ $ \ ' # ! ^ ~, and starts with a letter, digit or _.";

    public static string Key(string name) => name.Trim().ToLowerInvariant().ToStorable();

    public static bool IsValid(string name) => Valid().IsMatch(Key(name));

    [GeneratedRegex(@"^[\p{L}\p{N}_][\p{L}\p{N}._+@$\\'#!^~-]{0,127}\z")]
    private static partial Regex Valid();
}
