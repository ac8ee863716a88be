using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Core.Consequences;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Storage;

namespace PathFleet.Audit.FleetViews;

/// <summary>One change that makes some hosts find a command in another folder.</summary>
/// <param name="Variable">Null where PATH spells the folders out.</param>
/// <param name="Folders">Those in which the hosts find it now.</param>
internal sealed record CommandMove(VariableMove? Variable, IReadOnlyList<string> Folders, IReadOnlyList<string> Hosts);

/// <summary>Works out how the hosts that run one version of a command would come to run another.</summary>
internal sealed class CommandMoves(FleetDbContext db, CommandLookup lookup, ObservationStore observations)
{
    private const int ReadAtOnce = 200;

    public static string FolderOf(string file) => file[..Math.Max(file.LastIndexOf('\\'), @"C:\".Length)];

    /// <summary>One for each way in which the hosts spell the folder, since a change edits one value. The largest comes first.</summary>
    public async Task<IReadOnlyList<CommandMove>> ListAsync(string command, string version, string toFolder, string? tag, CancellationToken cancellationToken)
    {
        var files = (await lookup.ResolveAsync(command, tag, cancellationToken)).FilesOfVersion(version);
        var ids = files.Keys.ToList();
        var hosts = await db.HostStates.Where(state => EF.Parameter(ids).Contains(state.HostId))
            .OrderBy(state => state.Host!.Name)
            .Select(state => new { state.HostId, state.Host!.Name, state.PathHash, Observation = state.ObservationId!.Value })
            .ToListAsync(cancellationToken);

        // Hosts with one PATH that find the command in one folder spell it alike.
        var ways = new Dictionary<long, VariableMove?>();
        foreach (var kinds in hosts.GroupBy(host => (host.PathHash, Folder: FolderOf(files[host.HostId]))).Chunk(ReadAtOnce))
        {
            var read = await observations.LoadAsync(kinds.Select(kind => kind.First().Observation), cancellationToken);
            foreach (var kind in kinds)
            {
                var way = WayOf(read[kind.First().Observation], kind.Key.Folder, toFolder);
                kind.ToList().ForEach(host => ways[host.HostId] = way);
            }
        }

        return
        [
            .. from host in hosts
               group host by ways[host.HostId] into alike
               orderby alike.Count() descending
               let folders = alike.Select(host => FolderOf(files[host.HostId])).Distinct(StringComparer.OrdinalIgnoreCase)
               select new CommandMove(alike.Key, [.. folders], [.. alike.Select(host => host.Name)]),
        ];
    }

    private static VariableMove? WayOf(HostObservation observation, string fromFolder, string toFolder)
    {
        var entry = PathAnalysis.Of(observation).Entries.FirstOrDefault(entry => entry.Folders.Any(listed => listed.Path == fromFolder));
        return entry is null ? null : VariableMove.To(toFolder, entry);
    }
}
