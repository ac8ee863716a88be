using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Inventory.Credentials;
using PathFleet.Inventory.Hosts;
using PathFleet.Platform.Api;
using PathFleet.Platform.Jobs;
using PathFleet.Platform.Startup;
using PathFleet.Storage;
using PathFleet.Storage.Hosts;

namespace PathFleet.Inventory.Directories;

/// <summary>Managing the Active Directory sources and their triggers.</summary>
internal sealed class DirectoryStore(FleetDbContext db, CredentialStore credentials, SharedSchedules schedules, ActivityLog activity) : IStartupStep
{
    public Task<ListReply<DirectorySummary>> ListAsync(Paging paging, CancellationToken cancellationToken) =>
        paging.ReadAsync(Summaries(db.DirectorySources.OrderBy(source => source.Name)), cancellationToken);

    public async Task<DirectorySummary> GetAsync(string name, CancellationToken cancellationToken) =>
        await Summaries(Named(name)).SingleOrDefaultAsync(cancellationToken) ?? throw Unknown(name);

    public async Task<DirectorySource> FindAsync(string name, CancellationToken cancellationToken) =>
        await Named(name).SingleOrDefaultAsync(cancellationToken) ?? throw Unknown(name);

    public async Task<ListReply<MissingHost>> ListMissingAsync(string name, Paging paging, CancellationToken cancellationToken)
    {
        var id = (await FindAsync(name, cancellationToken)).Id;
        var missing = db.ActiveHosts.Where(host => host.DirectorySourceId == id && host.MissingSince != null).OrderBy(host => host.Name);
        return await paging.ReadAsync(missing.Select(host => new MissingHost(host.Name, host.MissingSince!.Value)), cancellationToken);
    }

    public Task<DirectorySummary> CreateAsync(Actor actor, DirectoryDefinition definition, CancellationToken cancellationToken) =>
        SaveAsync(actor, "directory.created", definition, async () => await Named(definition.Name).AnyAsync(cancellationToken)
            ? throw Refusal.Conflict($"There is already a directory source named '{ItemName.Key(definition.Name)}'.")
            : new DirectorySource { Name = ItemName.Check(definition.Name, "directory source") }, cancellationToken);

    public Task<DirectorySummary> ReplaceAsync(Actor actor, string name, DirectoryDefinition definition, CancellationToken cancellationToken) =>
        ItemName.Key(name) == ItemName.Key(definition.Name)
            ? SaveAsync(actor, "directory.updated", definition, () => FindAsync(name, cancellationToken), cancellationToken)
            : throw Refusal.BadInput("A directory source cannot be renamed.");

    /// <summary>Its hosts stay, with their tags, as if they had been added by hand.</summary>
    public async Task DeleteAsync(Actor actor, string name, CancellationToken cancellationToken)
    {
        var id = await db.WriteAsync(
            async () =>
            {
                await db.LockAsync(FleetDbContext.HostsLock, cancellationToken);
                var source = await FindAsync(name, cancellationToken);
                await db.Hosts.Where(host => host.DirectorySourceId == source.Id)
                    .ExecuteUpdateAsync(set => set.SetProperty(host => host.MissingSince, (DateTimeOffset?)null), cancellationToken);
                db.DirectorySources.Remove(source);
                activity.Record(actor, "directory.deleted", source.Name);
                return source.Id;
            },
            cancellationToken);
        await schedules.RemoveAsync<DirectorySyncJob>(id, CancellationToken.None);
    }

    async Task IStartupStep.RunAsync(CancellationToken cancellationToken)
    {
        foreach (var source in await db.DirectorySources.AsNoTracking().ToListAsync(cancellationToken))
        {
            await ScheduleAsync(source);
        }
    }

    private static RefusalException Unknown(string name) => Refusal.NotFound($"There is no directory source named '{ItemName.Key(name)}'.");

    private async Task<DirectorySummary> SaveAsync(Actor actor, string action, DirectoryDefinition given, Func<Task<DirectorySource>> open, CancellationToken cancellationToken)
    {
        _ = DirectoryChecks.Schedule(given.Cron);
        var saved = await db.WriteAsync(
            async () =>
            {
                await db.LockAsync(FleetDbContext.HostsLock, cancellationToken);
                var source = await open();
                source.Server = DirectoryChecks.Server(given.Server);
                source.Port = given.Port is null or (> 0 and <= ushort.MaxValue) ? given.Port : throw Refusal.BadInput("The port must be from 1 to 65535.");
                source.BaseDn = DirectoryChecks.BaseDn(given.BaseDn);
                source.Filter = DirectoryChecks.Filter(given.Filter);
                source.CaCertificate = DirectoryChecks.Authorities(given.CaCertificate)?.ExportCertificatePems();
                source.CredentialId = await credentials.IdOfAsync(given.Credential, cancellationToken);
                source.HostCredentialId = await credentials.IdOfAsync(given.HostCredential, cancellationToken);
                source.Tags = [.. HostInventory.CheckTags(given.Tags)];
                source.Cron = DirectoryChecks.Given(given.Cron);
                (source.Protection, source.IncludeDisabled, source.Transport) = (given.Protection, given.IncludeDisabled, given.Transport);
                db.DirectorySources.Update(source);
                activity.Record(actor, action, source.Name, $"{source.BaseDn} on {source.Server} {source.Filter}".TrimEnd());
                return source;
            },
            cancellationToken);
        await ScheduleAsync(saved);
        return await GetAsync(saved.Name, cancellationToken);
    }

    private Task ScheduleAsync(DirectorySource source) => DirectoryChecks.Schedule(source.Cron) is { } cron
        ? schedules.SetCronAsync<DirectorySyncJob>(source.Id, cron, CancellationToken.None)
        : schedules.RemoveAsync<DirectorySyncJob>(source.Id, CancellationToken.None);

    private IQueryable<DirectorySource> Named(string name)
    {
        var key = ItemName.Key(name);
        return db.DirectorySources.Where(source => source.Name == key);
    }

    private IQueryable<DirectorySummary> Summaries(IQueryable<DirectorySource> sources) => sources.Select(source => new DirectorySummary(
        source.Name,
        new DirectoryDefinition(
            source.Name, source.Server, source.BaseDn, source.Filter, source.IncludeDisabled, source.Protection, source.Port, source.CaCertificate,
            source.Credential!.Name, source.HostCredential!.Name, source.Transport, source.Tags, source.Cron),
        db.Hosts.Count(host => host.DirectorySourceId == source.Id && host.RemovedAt == null),
        db.Hosts.Count(host => host.DirectorySourceId == source.Id && host.RemovedAt == null && host.MissingSince != null),
        source.LastAttemptAt,
        source.LastSyncAt,
        source.LastError));
}
