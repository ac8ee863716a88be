using System.Text;

namespace PathFleet.Core.HostLists;

/// <summary>Choices that overrule what the reader would work out. Null or blank leaves it to the reader.</summary>
public sealed record HostListOptions
{
    /// <summary>For text that does not show its own encoding.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The column that holds the names: its heading, or its number from 1.</summary>
    public string? Column { get; init => field = Given(value); }

    /// <summary>The name of the workbook's sheet to read.</summary>
    public string? Sheet { get; init => field = Given(value); }

    private static string? Given(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();
}
