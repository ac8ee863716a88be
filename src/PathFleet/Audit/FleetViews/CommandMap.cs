using PathFleet.Core.Commands;

namespace PathFleet.Audit.FleetViews;

/// <summary>The answer to "which java runs where?".</summary>
internal sealed class CommandMap(Census census, string? tag, IReadOnlyList<(Layout Layout, CommandResolution Resolution)> resolutions)
{
    /// <summary>The commonest first, and last the hosts on which nothing is found.</summary>
    public IReadOnlyList<CommandFile> Files => field ??= [.. resolutions
        .GroupBy(item => item.Resolution.Winner, StringComparer.OrdinalIgnoreCase)
        .Select(same => new CommandFile(
            same.Key,
            same.Sum(item => item.Layout.Hosts),
            same.Where(item => !item.Resolution.IsCertain).Sum(item => item.Layout.Hosts),
            [.. same.SelectMany(item => item.Resolution.Losers).Distinct(StringComparer.OrdinalIgnoreCase).Order(StringComparer.OrdinalIgnoreCase)]))
        .OrderByDescending(file => (file.File is not null, file.Hosts))
        .ThenBy(file => file.File, StringComparer.OrdinalIgnoreCase)];

    /// <param name="file">Only where this file is the one found.</param>
    /// <param name="found">Only where a file is found, or where none is.</param>
    public HostRows<CommandHost> Hosts(string? file, bool? found) => census.HostsWith(
        tag,
        resolutions
            .Where(item => string.IsNullOrEmpty(file) || file.Equals(item.Resolution.Winner, StringComparison.OrdinalIgnoreCase))
            .Where(item => found is null || found == (item.Resolution.Winner is not null))
            .ToDictionary(item => item.Layout.ObservationId, item => item.Resolution),
        (host, resolution) => new CommandHost(host, resolution.Winner, resolution.Losers, resolution.UnlistedAhead));
}
