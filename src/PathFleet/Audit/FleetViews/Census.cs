using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Queries;
using PathFleet.Core.Programs;
using PathFleet.Storage;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.FleetViews;

/// <summary>The folders of the machine PATH, in order, as some hosts have them.</summary>
/// <param name="observationId">That of one of the hosts.</param>
internal sealed class Layout(FolderLayout content, long observationId)
{
    public long ObservationId => observationId;

    public List<long> HostIds { get; } = [];

    public int Hosts => HostIds.Count;

    public StoredFolder[] Folders => content.Folders;

    public string Extensions => content.Extensions;

    public IReadOnlyList<ProgramFacts> Programs => content.Programs;
}

/// <summary>The fleet as its distinct layouts, read without unpacking an observation.</summary>
internal sealed class Census(FleetDbContext db, LayoutCache cache, LastCensus last)
{
    /// <summary>Up to this many hosts are looked up by id. Of more, a page is found sooner by going through all in order of name.</summary>
    private const int FewHosts = 2000;

    /// <summary>The oldest observation's first.</summary>
    public Task<IReadOnlyList<Layout>> TakeAsync(string? tag, CancellationToken cancellationToken) => string.IsNullOrWhiteSpace(tag)
        ? last.RecallAsync(db, () => CountAsync(null, cancellationToken), cancellationToken)
        : CountAsync(tag, cancellationToken);

    public async Task<StoredFolder[]> FoldersOfAsync(long observationId, CancellationToken cancellationToken) =>
        (await cache.GetAsync(db, [observationId], cancellationToken))[0].Folders;

    /// <summary>A row for each host of the layouts that have an answer, by name.</summary>
    public HostRows<TRow> HostsWith<TAnswer, TRow>(IEnumerable<(Layout Layout, TAnswer Answer)> answers, Func<string, TAnswer, TRow> row)
    {
        var answered = answers.ToList();
        var byHost = new Dictionary<long, TAnswer>(answered.Sum(item => item.Layout.Hosts));
        foreach (var (layout, answer) in answered)
        {
            layout.HostIds.ForEach(id => byHost[id] = answer);
        }

        return new HostRows<TRow>(Read, _ => Task.FromResult(byHost.Count));

        IAsyncEnumerable<TRow> Read(int skip, int take)
        {
            var ids = byHost.Count <= Math.Max(FewHosts, take) ? byHost.Keys.ToList() : null;
            var candidates = ids is null ? db.Hosts : db.Hosts.Where(host => EF.Parameter(ids).Contains(host.Id));
            var named = candidates.OrderBy(host => host.Name).Select(host => new { host.Id, host.Name }).AsAsyncEnumerable();
            return named.Where(host => byHost.ContainsKey(host.Id)).Skip(skip).Take(take).Select(host => row(host.Name, byHost[host.Id]));
        }
    }

    private async Task<IReadOnlyList<Layout>> CountAsync(string? tag, CancellationToken cancellationToken)
    {
        var hosts = await ObservedHosts.ReadAsync(db.ReadHosts(tag), cancellationToken);
        var contents = await cache.GetAsync(db, hosts.ObservationIds, cancellationToken);
        var layouts = new Dictionary<FolderLayout, Layout>();
        foreach (var (index, content) in contents.Index())
        {
            if (!layouts.TryGetValue(content, out var layout))
            {
                layouts[content] = layout = new Layout(content, hosts.ObservationIds[index]);
            }

            layout.HostIds.Add(hosts.HostIds[index]);
        }

        return [.. layouts.Values.OrderBy(layout => layout.ObservationId)];
    }
}
