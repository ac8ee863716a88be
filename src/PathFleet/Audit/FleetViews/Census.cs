using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Audit.Queries;
using PathFleet.Core.Programs;
using PathFleet.Storage;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.FleetViews;

/// <summary>The folders of the machine PATH, in order, as some hosts have them.</summary>
internal sealed record Layout(long ObservationId, int Hosts, IReadOnlyList<StoredFolder> Folders, string Extensions, byte[]? PackedPrograms)
{
    public IReadOnlyList<ProgramFacts> Programs => field ??= ProgramFormat.Unpack(PackedPrograms);
}

/// <summary>The fleet as its distinct layouts, read without unpacking an observation.</summary>
internal sealed class Census(FleetDbContext db)
{
    public async Task<IReadOnlyList<Layout>> TakeAsync(string? tag, CancellationToken cancellationToken)
    {
        var rows = await db.ReadHosts(tag).Observations()
            .Join(db.Observations, shared => shared.Id, row => row.Id, (shared, row) => new { row.Id, shared.Hosts, row.Folders, row.Extensions, row.Programs })
            .ToListAsync(cancellationToken);
        var lists = rows.ConvertAll(row => StoredObservation.Unpack(row.Folders));
        var ids = lists.SelectMany(list => list).Distinct().ToList();
        var folders = await db.Folders.AsNoTracking().Where(folder => EF.Parameter(ids).Contains(folder.Id)).ToDictionaryAsync(folder => folder.Id, cancellationToken);
        return [.. rows.Zip(lists, (row, list) => new Layout(row.Id, row.Hosts, [.. list.Select(id => folders[id])], row.Extensions, row.Programs))];
    }

    /// <summary>A row for each host whose layout has an answer, by name.</summary>
    public HostRows<TRow> HostsWith<TAnswer, TRow>(string? tag, IReadOnlyDictionary<long, TAnswer> answers, Func<string, TAnswer, TRow> row)
    {
        var ids = answers.Keys.ToList();
        return new(db.ReadHosts(tag).Where(state => EF.Parameter(ids).Contains(state.ObservationId!.Value)), (name, observation) => row(name, answers[observation]));
    }
}
