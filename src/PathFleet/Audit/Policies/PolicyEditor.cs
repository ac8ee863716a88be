using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Inventory.Hosts;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Policies;

namespace PathFleet.Audit.Policies;

internal sealed class PolicyEditor(FleetDbContext db, PolicyStore store, PolicyWrites writes, HostSelector selector, ActivityLog activity, TimeProvider time)
{
    public async Task<ListReply<PolicySummary>> ListAsync(Paging paging, CancellationToken cancellationToken)
    {
        var page = await paging.ReadAsync(db.Policies.AsNoTracking().OrderBy(row => row.Name), cancellationToken);
        var policies = new List<PolicySummary>();
        foreach (var row in page.Items)
        {
            policies.Add(await SummariseAsync(row, cancellationToken));
        }

        return new(policies, page.Total);
    }

    public async Task<PolicySummary> GetAsync(string name, CancellationToken cancellationToken) =>
        await SummariseAsync(await FindAsync(name, cancellationToken) ?? throw Unknown(name), cancellationToken);

    public async Task<HostPolicy> ForHostAsync(string name, CancellationToken cancellationToken)
    {
        var tags = (await selector.GetAsync(name, cancellationToken)).Tags.ConvertAll(tag => tag.Tag);
        var book = await store.GetAsync(cancellationToken);
        return new HostPolicy([.. book.Covering(tags).Select(policy => policy.Name)], book.For(tags));
    }

    /// <param name="replace">Whether a policy of that name may be there already.</param>
    public async Task<PolicySummary> SaveAsync(Actor actor, PolicyRequest request, bool replace, CancellationToken cancellationToken)
    {
        var policy = new NamedPolicy(ItemName.Check(request.Name ?? "", "policy"), HostInventory.CheckTags(request.Tags), request.ToTerms());
        if (policy.Terms.Errors() is { Count: > 0 } errors)
        {
            throw Refusal.BadInput(string.Join(' ', errors));
        }

        await writes.WriteAsync(
            async () =>
            {
                var earlier = await FindAsync(policy.Name, cancellationToken);
                if (earlier is not null && !replace)
                {
                    throw Refusal.Conflict($"There is already a policy named '{policy.Name}'.");
                }

                var row = earlier ?? db.Policies.Add(new StoredPolicy { Name = policy.Name }).Entity;
                policy.CopyTo(row);
                (row.UpdatedAt, row.UpdatedBy) = (time.GetUtcNow(), actor.Name);
                row.EditorIds = [.. actor.People()];
                activity.Record(actor, earlier is null ? "policy.created" : "policy.updated", policy.Name, policy.Describe());
            },
            cancellationToken);
        return await GetAsync(policy.Name, cancellationToken);
    }

    public Task DeleteAsync(Actor actor, string name, CancellationToken cancellationToken) => writes.WriteAsync(
        async () =>
        {
            var row = await FindAsync(name, cancellationToken) ?? throw Unknown(name);
            db.Policies.Remove(row);
            activity.Record(actor, "policy.deleted", row.Name, NamedPolicy.From(row).Describe());
        },
        cancellationToken);

    public static RefusalException Unknown(string name) => Refusal.NotFound($"There is no policy named '{ItemName.Key(name)}'.");

    private Task<StoredPolicy?> FindAsync(string name, CancellationToken cancellationToken)
    {
        var key = ItemName.Key(name);
        return db.Policies.SingleOrDefaultAsync(row => row.Name == key, cancellationToken);
    }

    private async Task<PolicySummary> SummariseAsync(StoredPolicy row, CancellationToken cancellationToken)
    {
        var (_, tags, terms) = NamedPolicy.From(row);
        var hosts = tags.Count == 0
            ? await db.ActiveHosts.CountAsync(cancellationToken)
            : await db.HostTags.Where(tag => tags.Contains(tag.Tag)).Select(tag => tag.HostId).Distinct().CountAsync(cancellationToken);
        return new PolicySummary(row.Name, tags, terms.Required, terms.Forbidden, terms.Pinned, terms.Tiers, terms.Limits, terms.Severities, hosts, row.UpdatedAt, row.UpdatedBy);
    }
}
