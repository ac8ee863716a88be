using PathFleet.Core.Commands;
using PathFleet.Core.Programs;

namespace PathFleet.Audit.FleetViews;

/// <summary>The hosts that run one version of a command.</summary>
/// <param name="Version">Null for those whose file has none, or was not read.</param>
/// <param name="CommonestFile">The one that most of them find.</param>
internal sealed record CommandVersion(string? Version, int Hosts, string CommonestFile);

/// <summary>The answer to "which java runs where, in which version?".</summary>
internal sealed class CommandMap(Census census, IReadOnlyList<(Layout Layout, CommandResolution Resolution)> resolutions)
{
    /// <summary>Stands for a file without a version in a filter.</summary>
    public const string UnknownVersion = "unknown";

    private readonly List<Answer> _answers =
        [.. resolutions.Select(item => new Answer(item.Layout, item.Resolution, item.Layout.Programs.FirstOrDefault(program => IsFile(program.Path, item.Resolution))))];

    /// <summary>One for each file and version, the commonest first, and last the hosts on which nothing is found.</summary>
    public IReadOnlyList<CommandFile> Files => field ??= [.. _answers
        .GroupBy(answer => (answer.Resolution.Winner?.ToUpperInvariant(), answer.Program?.Version, answer.Program?.Bits))
        .Select(same => new CommandFile(
            same.First().Resolution.Winner,
            same.Sum(answer => answer.Layout.Hosts),
            same.Where(answer => !answer.Resolution.IsCertain).Sum(answer => answer.Layout.Hosts),
            [.. same.Select(answer => answer.Resolution.Losers).Distinct().SelectMany(losers => losers).Distinct(StringComparer.OrdinalIgnoreCase).Order(StringComparer.OrdinalIgnoreCase)],
            same.Key.Version,
            same.Key.Bits))
        .OrderByDescending(file => (file.File is not null, file.Hosts))
        .ThenBy(file => file.File, StringComparer.OrdinalIgnoreCase)];

    /// <summary>The newest first.</summary>
    public IReadOnlyList<CommandVersion> Versions => field ??= [.. Files.Where(file => file.File is not null)
        .GroupBy(file => file.Version)
        .Select(same => new CommandVersion(same.Key, same.Sum(file => file.Hosts), same.First().File!))
        .OrderByDescending(version => version.Version, VersionOrder.Ascending)];

    /// <param name="file">Only where this file is the one found.</param>
    /// <param name="found">Only where a file is found, or where none is.</param>
    public HostRows<CommandHost> Hosts(string? file, bool? found, string? version) => census.HostsWith(
        _answers
            .Where(answer => string.IsNullOrEmpty(file) || IsFile(file, answer.Resolution))
            .Where(answer => found is null || found == (answer.Resolution.Winner is not null))
            .Where(answer => string.IsNullOrEmpty(version) || answer.Runs(version))
            .Select(answer => (answer.Layout, answer)),
        (host, answer) => new CommandHost(
            host, answer.Resolution.Winner, answer.Resolution.Losers, answer.Resolution.UnlistedAhead, answer.Program?.Version, answer.Program?.Bits));

    /// <summary>The file that is found, by the id of each host on which it has this version.</summary>
    public Dictionary<long, string> FilesOfVersion(string version) => _answers.Where(answer => answer.Runs(version))
        .SelectMany(answer => answer.Layout.HostIds, (answer, id) => (id, answer.Resolution.Winner!))
        .ToDictionary();

    private static bool IsFile(string file, CommandResolution resolution) => file.Equals(resolution.Winner, StringComparison.OrdinalIgnoreCase);

    private sealed record Answer(Layout Layout, CommandResolution Resolution, ProgramFacts? Program)
    {
        public bool Runs(string version) => Resolution.Winner is not null && version == (Program?.Version ?? UnknownVersion);
    }
}
