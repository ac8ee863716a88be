using Microsoft.EntityFrameworkCore;
using PathFleet.Core.HostLists;
using PathFleet.Inventory.Hosts;
using PathFleet.Remote.Ldap;
using PathFleet.Storage;
using PathFleet.Storage.Hosts;

namespace PathFleet.Inventory.Directories;

/// <summary>Brings the hosts into line with a listing. It never removes a host, and never undoes what a person set.</summary>
internal sealed class DirectoryMerger(FleetDbContext db, HostMerger hosts, TimeProvider time)
{
    /// <summary>Unless it is a preview, call it inside a transaction that holds the <see cref="FleetDbContext.HostsLock"/>.</summary>
    public async Task<SyncReply> MergeAsync(DirectorySource source, DirectoryListing listing, bool preview, CancellationToken cancellationToken)
    {
        var byName = listing.Computers.ToLookup(computer => HostName.TryNormalise(computer.DnsName ?? computer.Name ?? "", out var name, out _) ? name : "");
        string[] names = [.. byName.Select(group => group.Key).Where(name => name.Length > 0)];
        var (stored, storedTags) = await hosts.LoadAsync(names, cancellationToken);
        var (writes, newTags, oldTags) = (new List<FleetHost>(), new List<(string, string)>(), new List<(string, string)>());
        var (added, updated, leftAlone) = (0, 0, 0);
        foreach (var name in names)
        {
            // A host that someone removed stays removed only for the source that listed it then.
            var host = stored.GetValueOrDefault(name) is { } known && (known.RemovedAt is null || known.DirectorySourceId == source.Id) ? known : null;
            var isOurs = host?.DirectorySourceId == source.Id;
            if (host is { RemovedAt: not null } || (host is { DirectorySourceId: not null, MissingSince: null } && !isOurs))
            {
                leftAlone++;
                continue;
            }

            var (wanted, present) = (byName[name].SelectMany(DirectoryTags.Of).Union(source.Tags).ToList(), storedTags[host?.Id ?? 0].ToList());
            var edits = newTags.Count + oldTags.Count;
            newTags.AddRange(wanted.Except(present.Select(tag => tag.Tag)).Select(tag => (name, tag)));
            oldTags.AddRange(present.Where(tag => tag.FromDirectory && !wanted.Contains(tag.Tag)).Select(tag => (name, tag.Tag)));
            added += host is null ? 1 : 0;
            updated += host is not null && (!isOurs || host.MissingSince is not null || newTags.Count + oldTags.Count > edits) ? 1 : 0;
            if (!isOurs)
            {
                host ??= new FleetHost { Name = name, Transport = source.Transport, CredentialId = source.HostCredentialId };
                host.DirectorySourceId = source.Id;
                writes.Add(host);
            }
        }

        var ours = db.ActiveHosts.Where(host => host.DirectorySourceId == source.Id);
        var gone = ours.Where(host => !EF.Parameter(names).Contains(host.Name));
        if (!preview)
        {
            var now = time.GetUtcNow();
            await db.UpsertHostsAsync(writes, now, cancellationToken);
            await db.AddTagsAsync(newTags, fromDirectory: true, cancellationToken);
            await db.RemoveTagsAsync(oldTags, cancellationToken);
            await gone.Where(host => host.MissingSince == null).ExecuteUpdateAsync(set => set.SetProperty(host => host.MissingSince, now), cancellationToken);
            await ours.Where(host => host.MissingSince != null && EF.Parameter(names).Contains(host.Name))
                .ExecuteUpdateAsync(set => set.SetProperty(host => host.MissingSince, (DateTimeOffset?)null), cancellationToken);
        }

        string[] rejected = [.. byName[""].Select(computer => computer.DistinguishedName)];
        return new SyncReply(listing.Computers.Count, listing.Pages, added, updated, await gone.CountAsync(cancellationToken), leftAlone, rejected, preview);
    }
}
