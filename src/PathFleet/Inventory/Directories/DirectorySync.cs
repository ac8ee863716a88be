using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Inventory.Hosts;
using PathFleet.Inventory.Visiting;
using PathFleet.Platform.Api;
using PathFleet.Platform.Configuration;
using PathFleet.Remote;
using PathFleet.Remote.Ldap;
using PathFleet.Storage;
using PathFleet.Storage.Hosts;

namespace PathFleet.Inventory.Directories;

/// <summary>Runs a source's query and records the outcome. A query that fails part of the way changes no host.</summary>
internal sealed class DirectorySync(
    FleetDbContext db, HostVisits visits, DirectoryReader reader, DirectoryMerger merger, DirectorySettings settings,
    FindingsRefresh findings, ActivityLog activity, TimeProvider time, DemoPlan? demo = null)
{
    /// <exception cref="HostException">The directory could not be read.</exception>
    public async Task<SyncReply> RunAsync(Actor actor, DirectorySource source, bool preview, CancellationToken cancellationToken)
    {
        DirectoryListing listing;
        try
        {
            listing = await ReadAsync(source, cancellationToken);
        }
        catch (HostException failure) when (!preview)
        {
            await RecordAsync(source.Id, stored => Task.FromResult(Fail(actor, stored, failure)), cancellationToken);
            throw;
        }

        if (preview)
        {
            return await merger.MergeAsync(source, listing, preview: true, cancellationToken);
        }

        var outcome = await RecordAsync(source.Id, async stored =>
        {
            var missing = await db.ActiveHosts.CountAsync(host => host.DirectorySourceId == stored.Id && host.MissingSince != null, cancellationToken);
            var reply = await merger.MergeAsync(stored, listing, preview: false, cancellationToken);
            if (reply.Added + reply.Updated > 0 || reply.Missing != missing)
            {
                activity.Record(actor, "directory.synced", stored.Name, $"{reply.Added} added, {reply.Updated} updated, {reply.Missing} no longer listed");
            }

            (stored.LastSyncAt, stored.LastError) = (stored.LastAttemptAt, null);
            return reply;
        }, cancellationToken);
        await (outcome.Added + outcome.Updated > 0 ? findings.RequestAsync(cancellationToken) : Task.CompletedTask);
        return outcome;
    }

    private async Task<DirectoryListing> ReadAsync(DirectorySource source, CancellationToken cancellationToken)
    {
        if (demo is not null)
        {
            throw new HostException(HostErrorKind.ServiceUnavailable, "The demo reads no real computer, and simulates no directory.", "Run pathfleet serve to use Active Directory.");
        }

        // Dialled as a host is, so the credential's scope and its lockout protection hold here too.
        var server = new FleetHost { Name = source.Server, Port = source.Port, CredentialId = source.CredentialId };
        var (target, gate) = await visits.BeginRun().TargetAsync(server, cancellationToken);
        var query = new DirectoryQuery(source.BaseDn)
        {
            Filter = source.Filter,
            IncludeDisabled = source.IncludeDisabled,
            Ldaps = source.Protection == DirectoryProtection.Ldaps,
            Authorities = DirectoryChecks.Authorities(source.CaCertificate),
            PageSize = settings.PageSize,
        };
        return await reader.ReadAsync(target, gate, query, cancellationToken);
    }

    private string Fail(Actor actor, DirectorySource source, HostException failure)
    {
        if (source.LastError is null)
        {
            activity.Record(actor, "directory.failed", source.Name, failure.Message);
        }

        return source.LastError = failure.MessageWithRemedy.ToStorable();
    }

    private Task<T> RecordAsync<T>(long id, Func<DirectorySource, Task<T>> record, CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            await db.LockAsync(FleetDbContext.HostsLock, cancellationToken);
            db.ChangeTracker.Clear();
            var stored = await db.DirectorySources.FindAsync([id], cancellationToken) ?? throw Refusal.Conflict("The directory source was deleted while it was being read.");
            stored.LastAttemptAt = time.GetUtcNow();
            return await record(stored);
        },
        cancellationToken);
}
