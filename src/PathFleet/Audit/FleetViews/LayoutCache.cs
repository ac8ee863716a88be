using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Core.Programs;
using PathFleet.Storage;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.FleetViews;

/// <summary>All of an observation that views of the fleet look at. Observations that differ only elsewhere, as in their users, share one.</summary>
internal sealed class FolderLayout(StoredFolder[] folders, string extensions, IReadOnlyList<ProgramFacts> programs)
{
    public StoredFolder[] Folders => folders;

    public string Extensions => extensions;

    public IReadOnlyList<ProgramFacts> Programs => programs;
}

/// <summary>Remembers the layout of each observation. An observation never changes and its id is never used again, so nothing here goes stale.</summary>
internal sealed class LayoutCache : IDisposable
{
    private const int ReadAtOnce = 5000;
    private const int Slack = 10_000;

    private readonly SemaphoreSlim _turn = new(1);
    private readonly Dictionary<long, FolderLayout> _byObservation = [];
    private readonly Dictionary<Guid, FolderLayout> _byContent = [];
    private readonly Dictionary<long, StoredFolder> _folders = [];
    private readonly Dictionary<string, ProgramFacts[]> _programs = [];
    private int _mostAskedFor;

    /// <summary>One for each id, in order.</summary>
    public async Task<FolderLayout[]> GetAsync(FleetDbContext db, IReadOnlyList<long> observationIds, CancellationToken cancellationToken)
    {
        await _turn.WaitAsync(cancellationToken);
        try
        {
            ForgetIfOutgrown(observationIds.Count);
            foreach (var ids in observationIds.Where(id => !_byObservation.ContainsKey(id)).Distinct().Order().Chunk(ReadAtOnce))
            {
                await LoadAsync(db, ids, cancellationToken);
            }

            return [.. observationIds.Select(id => _byObservation[id])];
        }
        finally
        {
            _turn.Release();
        }
    }

    public void Dispose() => _turn.Dispose();

    // Hosts move on to new observations, and the old ones would pile up.
    private void ForgetIfOutgrown(int askedFor)
    {
        _mostAskedFor = Math.Max(_mostAskedFor, askedFor);
        if (_byObservation.Count > (2 * _mostAskedFor) + Slack)
        {
            _byObservation.Clear();
            _byContent.Clear();
            _folders.Clear();
            _programs.Clear();
        }
    }

    private async Task LoadAsync(FleetDbContext db, long[] ids, CancellationToken cancellationToken)
    {
        var rows = await db.Observations.Where(row => EF.Parameter(ids).Contains(row.Id))
            .Select(row => new { row.Id, row.Folders, row.Extensions, row.Programs })
            .ToListAsync(cancellationToken);
        var unknown = rows.SelectMany(row => StoredObservation.Unpack(row.Folders)).Where(id => !_folders.ContainsKey(id)).Distinct().ToList();
        foreach (var folder in await db.Folders.AsNoTracking().Where(folder => EF.Parameter(unknown).Contains(folder.Id)).ToListAsync(cancellationToken))
        {
            _folders[folder.Id] = folder;
        }

        rows.ForEach(row => _byObservation[row.Id] = Share(row.Folders, row.Extensions, row.Programs));
    }

    private FolderLayout Share(byte[] folders, string extensions, byte[]? programs)
    {
        using var content = new ContentWriter().Bytes(folders).Text(extensions).Bytes(programs);
        var hash = content.ToHash();
        if (!_byContent.TryGetValue(hash, out var layout))
        {
            StoredFolder[] listed = [.. StoredObservation.Unpack(folders).Select(id => _folders[id])];
            _byContent[hash] = layout = new FolderLayout(listed, string.Intern(extensions), Share(programs));
        }

        return layout;
    }

    private ProgramFacts[] Share(byte[]? packed)
    {
        var key = Convert.ToBase64String(packed ?? []);
        return _programs.GetValueOrDefault(key) ?? (_programs[key] = ProgramFormat.Unpack(packed));
    }
}
