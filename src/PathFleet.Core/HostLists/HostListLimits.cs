namespace PathFleet.Core.HostLists;

public static class HostListLimits
{
    public const int MaxBytes = 64 << 20;
    public const int MaxUnpackedBytes = 256 << 20;
    public const int MaxRows = 250_000;
    public const int MaxTagsPerHost = 50;

    // A property list spends many lines on one row.
    internal const int MaxLines = 3_000_000;
    internal const int MaxColumns = 1000;

    // Of XML and YAML.
    internal const int MaxDepth = 64;
    internal const int MaxValues = 3_000_000;

    private const int MaxSharedText = 1000;

    /// <summary>For text that every host may inherit. What is cut was too long to be a name, address or tag, and still is.</summary>
    internal static string Shortened(string text) => text.Length > MaxSharedText ? text[..MaxSharedText] : text;

    public static HostListException TooManyBytes() => new($"The list is larger than {MaxBytes >> 20} MB. Split it, or export fewer columns.", tooLarge: true);

    internal static HostListException TooManyRows() =>
        new(FormattableString.Invariant($"The list has more than {MaxRows:N0} rows. Split it."), tooLarge: true);

    internal static HostListException TooDeep() => new($"The file is nested more than {MaxDepth} deep.");

    internal static HostListException TooManyValues() =>
        new($"The file holds more than {MaxValues / 1_000_000} million values, counting what each alias stands for. Split it.",
            tooLarge: true);
}
