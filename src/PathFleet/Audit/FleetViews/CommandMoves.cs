using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Audit.Queries;
using PathFleet.Core.Consequences;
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
        var ways = new Dictionary<long, VariableMove?>();
        foreach (var some in files.Keys.Chunk(ReadAtOnce))
        {
            foreach (var (id, observation) in await observations.LoadAsync(some, cancellationToken))
            {
                var folder = FolderOf(files[id]);
                var entry = PathAnalysis.Of(observation).Entries.FirstOrDefault(entry => entry.Folders.Any(listed => listed.Path == folder));
                ways[id] = entry is null ? null : VariableMove.To(toFolder, entry);
            }
        }

        var ids = ways.Keys.ToList();
        var hosts = await db.ReadHosts(tag).Where(state => EF.Parameter(ids).Contains(state.ObservationId!.Value))
            .OrderBy(state => state.Host!.Name)
            .Select(state => new { state.Host!.Name, Observation = state.ObservationId!.Value })
            .ToListAsync(cancellationToken);
        return
        [
            .. from host in hosts
               group host by ways[host.Observation] into alike
               orderby alike.Count() descending
               let folders = alike.Select(host => FolderOf(files[host.Observation])).Distinct(StringComparer.OrdinalIgnoreCase)
               select new CommandMove(alike.Key, [.. folders], [.. alike.Select(host => host.Name)]),
        ];
    }
}
