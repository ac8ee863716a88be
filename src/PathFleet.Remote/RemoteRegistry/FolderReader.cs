using System.Collections.Concurrent;
using PathFleet.Core.Observations;
using PathFleet.Remote.Smb;

namespace PathFleet.Remote.RemoteRegistry;

/// <summary>Answers one batch of folder queries, all at once. A plain folder takes one compound: open, ACL, listing, close.</summary>
internal sealed class FolderReader
{
    private readonly AdminShares _shares;
    private readonly FolderLister _lister;
    private readonly FolderNames _names;
    private readonly ConcurrentDictionary<DrivePath, Task<ShareOpen>> _probes = new();

    private FolderReader(SmbSession session)
    {
        _shares = new AdminShares(session);
        _lister = new FolderLister(session, _shares);
        _names = new FolderNames(_shares);
    }

    public static async Task<FolderBatch> ReadAllAsync(SmbSession session, IReadOnlyList<FolderQuery> queries)
    {
        var reader = new FolderReader(session);
        var folders = new List<FolderFacts>();

        // Plain mode also keeps few folders open at once.
        foreach (var together in queries.Chunk(session.IsPlain ? 1 : Math.Max(1, queries.Count)))
        {
            folders.AddRange(await Task.WhenAll(together.Select(reader.ReadAsync)));
        }

        return new FolderBatch(folders, reader._shares.Strain.Failure);
    }

    private async Task<FolderFacts> ReadAsync(FolderQuery query)
    {
        if (DrivePath.Parse(query.Path) is not { } path)
        {
            return Unknown(query, UnknownFolderCause.NotChecked);
        }

        var longPath = _names.LongPathAsync(path);
        var shortPath = query.ShortPath ? _names.ShortPathAsync(path) : Task.FromResult<string?>(null);
        var facts = await InspectAsync(path, query, SmbOpenOptions.ReparsePoint);
        return facts.State == FolderState.Exists ? facts with { LongPath = await longPath, ShortPath = await shortPath } : facts;
    }

    private static FolderFacts Unknown(FolderQuery query, UnknownFolderCause cause) => new(query.Path, FolderState.Unknown) { UnknownCause = cause };

    private static FolderFacts Unknown(FolderQuery query, NtStatus status) => Unknown(query, status switch
    {
        NtStatus.AccessDenied => UnknownFolderCause.AccessDenied,
        NtStatus.BadNetworkName => UnknownFolderCause.NoAdminShare,
        NtStatus.StoppedOnSymlink => UnknownFolderCause.LinkNotFollowed,
        _ => UnknownFolderCause.Error,
    });

    /// <param name="options">A link is opened as itself first, so that one whose target is away is not taken for nothing at all.</param>
    private async Task<FolderFacts> InspectAsync(DrivePath path, FolderQuery query, SmbOpenOptions options)
    {
        var access = SmbAccess.ReadAttributes | (query.Security ? SmbAccess.ReadControl : 0) | (query.Listing ? SmbAccess.ListDirectory : 0);
        SmbRequest[] security = query.Security ? [SmbRequest.QuerySecurity] : [];
        var listing = query.Listing && query.KnownListing?.Stamp is null ? _lister.FirstQueries(path, query.KnownListing) : [];
        var open = await _shares.OpenAsync(path, access, SmbOpenOptions.Directory | options, [.. security, .. listing, SmbRequest.Close]);

        if (open.IsLink && options == SmbOpenOptions.ReparsePoint)
        {
            var followed = await InspectAsync(open.Path, query, SmbOpenOptions.None);
            return followed.State == FolderState.Missing ? Unknown(query, UnknownFolderCause.LinkNotFollowed) : followed;
        }

        if (open.Status == NtStatus.AccessDenied && open.Responses.Length > 0 && access != SmbAccess.ReadAttributes)
        {
            return await InspectWithFewerRightsAsync(open.Path, query, options);
        }

        if (!open.Succeeded)
        {
            return open.Status == NtStatus.NotADirectory ? new FolderFacts(query.Path, FolderState.NotAFolder)
                : open.IsNotFound ? await ProveMissingAsync(open, query)
                : Unknown(query, open.Status);
        }

        var facts = new FolderFacts(query.Path, FolderState.Exists);
        if (query.Security && open.Responses[1].Succeeded && open.Responses[1].Data().ToArray() is { Length: > 0 } descriptor)
        {
            facts = facts with { SecurityDescriptor = descriptor };
        }

        var isUnchanged = query.KnownListing?.Stamp is { } known && known == _lister.StampOf(open.File);
        return !query.Listing ? facts
            : facts with { Listing = isUnchanged ? query.KnownListing : await _lister.ListAsync(open, open.Responses[(1 + security.Length)..^1]) };
    }

    /// <summary>An open gets all the rights it asks for or none, yet the ACL may be readable where the listing is not, or the reverse.</summary>
    private async Task<FolderFacts> InspectWithFewerRightsAsync(DrivePath path, FolderQuery query, SmbOpenOptions options)
    {
        if (!query.Listing || !query.Security)
        {
            return await InspectAsync(path, query with { Listing = false, Security = false }, options);
        }

        var halves = await Task.WhenAll(InspectAsync(path, query with { Listing = false }, options), InspectAsync(path, query with { Security = false }, options));
        return halves[0].State == FolderState.Exists ? halves[0] with { Listing = halves[1].Listing } : halves[1];
    }

    /// <summary>
    /// "Name not found" proves that the parent was searched. "Path not found" is also what lies behind a junction or
    /// mount point whose target is away, so it counts only once the place where the path breaks off has been seen.
    /// </summary>
    private async Task<FolderFacts> ProveMissingAsync(ShareOpen open, FolderQuery query)
    {
        if (open.Path.IsReadDifferently || open.Path.Parent is null)
        {
            return Unknown(query, UnknownFolderCause.Error);
        }

        var ancestors = open.Status == NtStatus.ObjectNameNotFound ? [] : await Task.WhenAll(open.Path.Lineage().Skip(1).Select(ProbeAsync));
        return Array.Find(ancestors, ancestor => ancestor.Status != NtStatus.ObjectPathNotFound) switch
        {
            { IsLink: true } => Unknown(query, UnknownFolderCause.LinkNotFollowed),
            { Succeeded: false, IsNotFound: false } unseen => Unknown(query, unseen.Status),
            _ => new FolderFacts(query.Path, FolderState.Missing),
        };
    }

    private Task<ShareOpen> ProbeAsync(DrivePath path) =>
        _probes.GetOrAdd(path, _ => _shares.OpenAsync(path, SmbAccess.ReadAttributes, SmbOpenOptions.ReparsePoint, SmbRequest.Close));
}

/// <param name="Flaw">A refusal that left something unread, and says nothing of the folder.</param>
internal sealed record FolderBatch(IReadOnlyList<FolderFacts> Folders, HostException? Flaw);
