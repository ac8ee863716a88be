using Microsoft.EntityFrameworkCore;
using PathFleet.Changes.Model;
using PathFleet.Changes.Summary;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Review;

/// <summary>A wave that has not begun is a forecast: a wave in which nothing is written takes more hosts.</summary>
/// <param name="Edits">How many of the plan's distinct edits it has.</param>
/// <param name="EditsSoFar">The same, together with the waves before it.</param>
/// <param name="Tags">How many of its hosts have each of their commonest tags.</param>
/// <param name="Sample">The names of its first few hosts.</param>
internal sealed record WaveView(
    int Number, int Total, IReadOnlyDictionary<string, int> Counts, int Edits, int EditsSoFar, IReadOnlyDictionary<string, int> Tags, IReadOnlyList<string> Sample);

/// <summary>Which hosts are in which wave, past and forecast, and what each wave covers.</summary>
internal sealed class WaveQueries(FleetDbContext db, LargePlanMemory memory)
{
    private const int WavesForecast = 50;
    private const int MostTags = 20;
    private const int NamesInSample = 5;

    public async Task<IReadOnlyList<WaveView>> ListAsync(long id, CancellationToken cancellationToken)
    {
        var change = await db.Changes.AsNoTracking().GetAsync(id, cancellationToken);
        if (change.Digest is null)
        {
            return [];
        }

        // Who is in which wave changes only when hosts join a wave or stop waiting. What has become of them is counted afresh.
        var waiting = await db.HostsOf(id).CountAsync(row => row.State == ChangeHostState.Pending, cancellationToken);
        var begun = change.Wave == 0 ? [] : await db.HostsOf(id).Where(row => row.Wave != null)
            .GroupBy(row => new { Wave = row.Wave!.Value, row.State })
            .Select(same => new { same.Key.Wave, same.Key.State, Hosts = same.Count() })
            .ToListAsync(cancellationToken);
        var counts = begun.ToLookup(tally => tally.Wave, tally => (tally.State, tally.Hosts));
        waiting -= begun.Where(tally => tally.State == ChangeHostState.Pending).Sum(tally => tally.Hosts);
        var waves = await memory.RecallAsync(change, $"{begun.Sum(tally => tally.Hosts)} {waiting}", () => DescribeAsync(change, cancellationToken));
        return waves.ConvertAll(wave => counts.Contains(wave.Number) ? wave with { Counts = counts[wave.Number].ToCounts() } : wave);
    }

    /// <summary>Of these rows, those that are in a wave or are forecast for it.</summary>
    public async Task<IQueryable<ChangeHost>> NarrowAsync(IQueryable<ChangeHost> rows, long id, int wave, CancellationToken cancellationToken)
    {
        var change = await db.Changes.AsNoTracking().GetAsync(id, cancellationToken);
        if (wave <= change.Wave)
        {
            return rows.Where(row => row.Wave == wave);
        }

        var forecast = (await ListAsync(id, cancellationToken)).Where(other => other.Number > change.Wave).ToList();
        var before = forecast.Where(other => other.Number < wave).Sum(other => other.Total);
        var size = forecast.Find(other => other.Number == wave)?.Total ?? 0;
        var members = await db.HostsOf(id).Where(row => row.Wave == null && row.State == ChangeHostState.Pending).InRolloutOrder()
            .Select(row => row.Id)
            .Skip(before)
            .Take(size)
            .ToListAsync(cancellationToken);
        return rows.Where(row => EF.Parameter(members).Contains(row.Id));
    }

    private async Task<List<WaveView>> DescribeAsync(Change change, CancellationToken cancellationToken)
    {
        var members = await MembersAsync(change, cancellationToken);
        var tags = await db.HostsOf(change.Id).Where(row => row.Group != null).TagsByRowAsync(cancellationToken);
        var tried = new HashSet<string?>();
        var waves = new List<WaveView>();
        foreach (var wave in members.GroupBy(member => member.Wave!.Value).OrderBy(wave => wave.Key))
        {
            tried.UnionWith(wave.Select(member => member.Group));
            var counts = wave.Select(member => (member.State, 1)).ToCounts();
            var edits = wave.DistinctBy(member => member.Group).Count();
            var commonest = wave.SelectMany(member => tags[member.Id]).CountBy(tag => tag)
                .OrderByDescending(tag => tag.Value)
                .ThenBy(tag => tag.Key, StringComparer.Ordinal)
                .Take(MostTags);
            var sample = wave.Take(NamesInSample).Select(member => member.Name);
            waves.Add(new WaveView(wave.Key, wave.Count(), counts, edits, tried.Count, commonest.ToDictionary(), [.. sample]));
        }

        return waves;
    }

    private async Task<List<Member>> MembersAsync(Change change, CancellationToken cancellationToken)
    {
        var rows = await db.HostsOf(change.Id).Where(row => row.Wave != null || row.State == ChangeHostState.Pending).InRolloutOrder()
            .Select(row => new Member(row.Id, row.Name, row.Group, row.State, row.Wave))
            .ToListAsync(cancellationToken);
        var members = rows.FindAll(row => row.Wave is not null);
        var waiting = rows.FindAll(row => row.Wave is null);
        var rollout = change.ReadRollout();
        var begun = members.Max(member => member.Wave) ?? 0;
        for (var wave = begun + 1; waiting.Count > 0; wave++)
        {
            var size = wave == begun + WavesForecast ? waiting.Count : Math.Min(waiting.Count, rollout.SizeOf(wave, change.HostsToWrite));
            members.AddRange(waiting.Take(size).Select(member => member with { Wave = wave }));
            waiting.RemoveRange(0, size);
        }

        return members;
    }

    private sealed record Member(long Id, string Name, string? Group, ChangeHostState State, int? Wave);
}
