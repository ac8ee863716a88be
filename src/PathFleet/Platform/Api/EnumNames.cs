using System.Text.Json;

namespace PathFleet.Platform.Api;

/// <summary>Enum members as the API spells them, for query strings, flags, pages and files.</summary>
internal static class EnumNames
{
    public static string ToKebab<T>(this T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <param name="what">The parameter's name, for the refusal.</param>
    public static T Parse<T>(string text, string what)
        where T : struct, Enum
    {
        var members = Enum.GetValues<T>();
        var index = Array.FindIndex(members, member => member.ToKebab().Equals(text, StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? members[index]
            : throw Refusal.BadInput($"'{text}' is not a valid {what}. Use one of: {string.Join(", ", members.Select(ToKebab))}.");
    }

    public static T? ParseOptional<T>(string? text, string what)
        where T : struct, Enum => string.IsNullOrEmpty(text) ? null : Parse<T>(text, what);
}
