using System.Globalization;
using System.Numerics;
using System.Text.Json;

namespace PathFleet.Pages.Shared.Formatting;

/// <summary>Numbers and names as a page says them.</summary>
internal static class Wording
{
    public static string Grouped<T>(this T number)
        where T : INumber<T> => number.ToString("N0", CultureInfo.InvariantCulture);

    public static string Counted<T>(this T number, string one, string? many = null)
        where T : INumber<T> => $"{number.Grouped()} {(number == T.One ? one : many ?? one + "s")}";

    public static string Words(this Enum member) => Kebab(member).Words();

    public static string Words(this string kebab) => kebab switch
    {
        "" => "",
        "ok" => "OK",
        "protocol" => "Protocol error",
        "insecure" => "Insecure connection",
        _ => char.ToUpperInvariant(kebab[0]) + kebab[1..].Replace('-', ' '),
    };

    public static string Kebab(object value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString() ?? "");
}
