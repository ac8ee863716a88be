using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace PathFleet.Storage;

public static class StorableText
{
    /// <summary>
    /// For display text from hosts and users: PostgreSQL refuses NULs and unpaired surrogates, so they become U+FFFD.
    /// A value that must survive exactly is stored as bytes instead.
    /// </summary>
    [return: NotNullIfNotNull(nameof(text))]
    public static string? ToStorable(this string? text) =>
        text is null || (!text.Contains('\0') && !text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF'))
            ? text
            : Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)).Replace('\0', '\uFFFD');
}
