using Microsoft.EntityFrameworkCore;
using PathFleet.Core.HostLists;
using PathFleet.Storage;
using PathFleet.Storage.Hosts;

namespace PathFleet.Inventory.Hosts;

/// <summary>Compares a list with the stored hosts and writes only the difference, so that importing twice changes nothing.</summary>
internal sealed class HostMerger(FleetDbContext db, TimeProvider time)
{
    /// <summary>Unless it is a preview, call it inside a transaction that holds the <see cref="FleetDbContext.HostsLock"/>.</summary>
    public async Task<ImportReply> MergeAsync(HostList list, bool preview, CancellationToken cancellationToken)
    {
        var credentials = await db.Credentials.ToDictionaryAsync(credential => credential.Name, credential => credential.Id, cancellationToken);
        var (stored, storedTags) = await LoadAsync([.. list.Hosts.Select(host => host.Name)], cancellationToken);
        var (merged, rejected) = (new List<MergedHost>(), list.Rejected.ToList());
        var (writes, newTags) = (new List<FleetHost>(), new List<(string, string)>());
        foreach (var listed in list.Hosts)
        {
            if (listed.Credential is not null && !credentials.ContainsKey(listed.Credential))
            {
                rejected.Add(new RejectedRow(listed.Line, "No stored credential has the name that the row gives."));
                continue;
            }

            var before = stored.GetValueOrDefault(listed.Name) is { RemovedAt: null } active ? active : null;
            var after = Overlay(before, listed, listed.Credential is null ? null : credentials[listed.Credential]);
            var tags = listed.Tags.Except(before is null ? [] : storedTags[before.Id].Select(tag => tag.Tag)).ToList();
            var differs = before is null || (before.Address, before.Port, before.Transport, before.CredentialId) != (after.Address, after.Port, after.Transport, after.CredentialId);
            writes.AddRange(differs ? [after] : []);
            newTags.AddRange(tags.Select(tag => (listed.Name, tag)));
            merged.Add(new MergedHost(listed, before is null ? MergeOutcome.Added : differs || tags.Count > 0 ? MergeOutcome.Updated : MergeOutcome.Unchanged));
        }

        if (!preview)
        {
            await db.UpsertHostsAsync(writes, time.GetUtcNow(), cancellationToken);
            await db.AddTagsAsync(newTags, fromDirectory: false, cancellationToken);
        }

        return new ImportReply(
            merged.Count(host => host.Outcome == MergeOutcome.Added),
            merged.Count(host => host.Outcome == MergeOutcome.Updated),
            [.. merged.Select(host => host.Listed.Name)],
            [.. rejected.OrderBy(row => row.Line)],
            list.Notes,
            preview)
        {
            Reading = list.Reading,
            Hosts = merged,
        };
    }

    /// <summary>The stored hosts with these names, removed ones too, and their tags by host id.</summary>
    public async Task<(Dictionary<string, FleetHost> Hosts, ILookup<long, HostTag> Tags)> LoadAsync(string[] names, CancellationToken cancellationToken)
    {
        var hosts = db.Hosts.AsNoTracking().Where(host => EF.Parameter(names).Contains(host.Name));
        var tags = await hosts.SelectMany(host => host.Tags).ToListAsync(cancellationToken);
        return (await hosts.ToDictionaryAsync(host => host.Name, cancellationToken), tags.ToLookup(tag => tag.HostId));
    }

    private static FleetHost Overlay(FleetHost? before, ListedHost listed, long? credentialId) => new()
    {
        Name = listed.Name,
        Address = listed.Address ?? before?.Address,
        Port = listed.Port ?? before?.Port,
        Transport = listed.Transport ?? before?.Transport ?? Transport.Registry,
        CredentialId = credentialId ?? before?.CredentialId,
        DirectorySourceId = before?.DirectorySourceId,
    };
}
