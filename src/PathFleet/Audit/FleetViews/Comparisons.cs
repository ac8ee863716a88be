using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Audit.Queries;
using PathFleet.Core.Commands;
using PathFleet.Core.History;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Inventory.Hosts;
using PathFleet.Platform.Api;
using PathFleet.Storage;

namespace PathFleet.Audit.FleetViews;

/// <summary>Compares two hosts or two snapshots: what PATH holds, and what it does.</summary>
internal sealed class Comparisons(FleetDbContext db, HostSelector selector, ObservationStore observations)
{
    private const int SnapshotsOffered = 100;
    private const int HostsOffered = 500;

    public async Task<Comparison> CompareAsync(ComparisonRequest request, CancellationToken cancellationToken)
    {
        var (left, was) = await ReadAsync(request.Left, request.LeftSnapshot, cancellationToken);
        var (right, now) = await ReadAsync(string.IsNullOrWhiteSpace(request.Right) && request.RightSnapshot is null ? left.Host : request.Right, request.RightSnapshot, cancellationToken);
        var (leftCommands, rightCommands) = (CommandResolver.For(was), CommandResolver.For(now));
        return new Comparison(
            left,
            right,
            was.Value == now.Value,
            PathDiff.Between(was.Value, now.Value),
            [.. Differences(Variables(was.Observation), Variables(now.Observation), onBoth: true)],
            [.. Differences(Folders(was), Folders(now), onBoth: true)],
            [.. Differences(Commands(leftCommands), Commands(rightCommands), onBoth: false)],
            [.. leftCommands.UnlistedFolders.Union(rightCommands.UnlistedFolders, StringComparer.OrdinalIgnoreCase)]);
    }

    /// <summary>The host of that name, or else the first few whose names contain the text.</summary>
    public async Task<List<string>> HostsLikeAsync(string? text, CancellationToken cancellationToken)
    {
        var isName = !string.IsNullOrWhiteSpace(text) && await db.ChosenHosts(name: text).AnyAsync(cancellationToken);
        return await (isName ? db.ChosenHosts(name: text) : db.ChosenHosts(search: text)).Select(host => host.Name).OrderBy(name => name).Take(HostsOffered).ToListAsync(cancellationToken);
    }

    /// <summary>The latest first.</summary>
    public Task<List<SnapshotChoice>> SnapshotsAsync(string? host, CancellationToken cancellationToken)
    {
        var name = ItemName.Key(host ?? "");
        return db.Snapshots.Where(snapshot => snapshot.Host!.Name == name)
            .OrderByDescending(snapshot => snapshot.Id)
            .Take(SnapshotsOffered)
            .Select(snapshot => new SnapshotChoice(snapshot.Id, snapshot.TakenAt))
            .ToListAsync(cancellationToken);
    }

    private static IEnumerable<(string, string?)> Variables(HostObservation host) =>
        host.Variables.Select(variable => (variable.Name, variable.Value)).Prepend(("PATHEXT", host.PathExt?.Text));

    private static IEnumerable<(string, string?)> Folders(PathAnalysis path) =>
        path.Entries.SelectMany(entry => entry.Folders).Select(folder => (folder.Path, (string?)folder.State.ToKebab()));

    private static IEnumerable<(string, string?)> Commands(CommandResolver resolver) => resolver.All().Select(command => (command.Command, command.Winner));

    private static IEnumerable<Difference> Differences(IEnumerable<(string Name, string? Value)> left, IEnumerable<(string Name, string? Value)> right, bool onBoth)
    {
        var names = StringComparer.OrdinalIgnoreCase;
        var (lefts, rights) = (left.ToLookup(item => item.Name, item => item.Value, names), right.ToLookup(item => item.Name, item => item.Value, names));
        return lefts.Select(item => item.Key).Union(rights.Select(item => item.Key), names)
            .Where(name => !onBoth || (lefts.Contains(name) && rights.Contains(name)))
            .Select(name => new Difference(name, lefts[name].FirstOrDefault(), rights[name].FirstOrDefault()))
            .Where(difference => !names.Equals(difference.Left, difference.Right))
            .OrderBy(difference => difference.Left is null || difference.Right is null)
            .ThenBy(difference => difference.Name, names);
    }

    private async Task<(ComparedSide, PathAnalysis)> ReadAsync(string? name, long? snapshotId, CancellationToken cancellationToken)
    {
        var host = string.IsNullOrWhiteSpace(name) ? null : await selector.GetAsync(name, cancellationToken);
        var id = snapshotId
            ?? (host is null
                ? throw Refusal.BadInput("Name a host or a snapshot on the left.")
                : await db.HostStates.Where(state => state.HostId == host.Id).Select(state => state.SnapshotId).SingleOrDefaultAsync(cancellationToken))
            ?? throw Refusal.Conflict($"{host!.Name} has not been read yet. Scan it first.");
        var snapshot = await db.Snapshots.AsNoTracking().Include(row => row.Host).SingleOrDefaultAsync(row => row.Id == id, cancellationToken);
        if (snapshot is null || (host is not null && snapshot.HostId != host.Id))
        {
            throw Refusal.NotFound(host is null ? $"There is no snapshot {id}." : $"{host.Name} has no snapshot {id}.");
        }

        var path = PathAnalysis.Of((await observations.LoadAsync([snapshot.ObservationId], cancellationToken))[snapshot.ObservationId]);
        return (new ComparedSide(snapshot.Host!.Name, id, snapshot.TakenAt, path.Value?.Text, path.Value?.TypeName, path.Length, path.ExpandedLength, path.Entries.Count), path);
    }
}
