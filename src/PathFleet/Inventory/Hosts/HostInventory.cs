using System.Globalization;
using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Core.HostLists;
using PathFleet.Core.Text;
using PathFleet.Inventory.Credentials;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Hosts;

namespace PathFleet.Inventory.Hosts;

/// <summary>Adding, editing, tagging and removing hosts.</summary>
internal sealed class HostInventory(
    FleetDbContext db, HostSelector selector, HostMerger merger, CredentialStore credentials, FindingsRefresh findings, ActivityLog activity, TimeProvider time)
{
    private const int NamesLogged = 10;

    /// <summary>A rejected row's line is its place in <paramref name="hosts"/>, from 1.</summary>
    public Task<ImportReply> AddAsync(Actor actor, IReadOnlyList<NewHost> hosts, CancellationToken cancellationToken) => MergeAsync(
        actor,
        () =>
        {
            var builder = new HostListBuilder();
            foreach (var (index, host) in hosts.Count > 0 ? hosts.Index() : throw Refusal.BadInput("hosts is empty."))
            {
                builder.Add(index + 1, host is null
                    ? new HostFields("")
                    : new HostFields(host.Name, host.Address, host.Port?.ToString(CultureInfo.InvariantCulture), host.Transport?.ToKebab(), host.Credential, host.Tags));
            }

            return Task.FromResult(builder.Build());
        },
        new ImportOptions(),
        cancellationToken);

    public Task<ImportReply> ImportAsync(Actor actor, Stream file, ImportOptions options, CancellationToken cancellationToken) =>
        MergeAsync(actor, () => HostListReader.ReadAsync(file, Choices(options), cancellationToken), options, cancellationToken);

    public Task EditAsync(Actor actor, string name, HostEdit edit, CancellationToken cancellationToken) => WriteAsync(async () =>
    {
        var host = await selector.GetAsync(name, cancellationToken);
        host.Address = edit.Address is null ? host.Address : CheckAddress(edit.Address);
        host.Port = edit.Port switch
        {
            null => host.Port,
            0 => null,
            > 0 and <= ushort.MaxValue => edit.Port,
            _ => throw Refusal.BadInput("The port must be from 1 to 65535, or 0 for the transport's own."),
        };
        host.Transport = edit.Transport ?? host.Transport;
        host.CredentialId = edit.Credential is null ? host.CredentialId : await credentials.IdOfAsync(edit.Credential, cancellationToken);
        if (edit.Tags is not null && CheckTags(edit.Tags) is var tags)
        {
            host.Tags.RemoveAll(tag => !tags.Contains(tag.Tag));
            host.Tags.AddRange([.. tags.Except(host.Tags.Select(tag => tag.Tag)).Select(tag => new HostTag { Tag = tag })]);
        }

        var credential = await db.Credentials.Where(stored => stored.Id == host.CredentialId).Select(stored => stored.Name).SingleOrDefaultAsync(cancellationToken);
        activity.Record(actor, "host.edited", host.Name, $"{host.Address ?? host.Name}{(host.Port is null ? "" : $" port {host.Port}")} by {host.Transport.ToKebab()}; "
            + $"credential: {credential ?? "by scope"}; tags: {Describe([.. host.Tags.Select(tag => tag.Tag)])}");
        return true;
    }, cancellationToken);

    /// <returns>How many hosts were selected.</returns>
    public Task<int> TagAsync(Actor actor, HostSelection selection, IReadOnlyList<string>? add, IReadOnlyList<string>? remove, CancellationToken cancellationToken)
    {
        var (added, removed) = (CheckTags(add), CheckTags(remove));
        if (added.Length + removed.Length == 0 || added.Intersect(removed).Any())
        {
            throw Refusal.BadInput("Give tags to add or to remove, and none in both.");
        }

        return WriteAsync(async () =>
        {
            var names = await NamesAsync(selection, cancellationToken);
            await db.AddTagsAsync(names.SelectMany(name => added.Select(tag => (name, tag))), fromDirectory: false, cancellationToken);
            await db.RemoveTagsAsync(names.SelectMany(name => removed.Select(tag => (name, tag))), cancellationToken);
            activity.Record(actor, "host.tagged", Subject(names), $"Added {Describe(added)}; removed {Describe(removed)}; on {Describe(names)}");
            return names.Length;
        }, cancellationToken);
    }

    /// <summary>Their history stays, and is theirs again if they are added back.</summary>
    /// <returns>How many hosts were removed.</returns>
    public Task<int> RemoveAsync(Actor actor, HostSelection selection, CancellationToken cancellationToken) => WriteAsync(async () =>
    {
        var (names, now) = (await NamesAsync(selection, cancellationToken), time.GetUtcNow());
        await selector.Matching(selection).ExecuteUpdateAsync(set => set.SetProperty(host => host.RemovedAt, now), cancellationToken);
        await db.HostTags.Where(tag => tag.Host!.RemovedAt != null).ExecuteDeleteAsync(cancellationToken);
        activity.Record(actor, "host.removed", Subject(names), Describe(names));
        return names.Length;
    }, cancellationToken);

    public Task<List<TagSummary>> ListTagsAsync(CancellationToken cancellationToken) =>
        db.HostTags.GroupBy(tag => tag.Tag).OrderBy(group => group.Key).Select(group => new TagSummary(group.Key, group.Count())).ToListAsync(cancellationToken);

    public static string[] CheckTags(IReadOnlyList<string>? tags) => tags?.Count > HostListLimits.MaxTagsPerHost
        ? throw Refusal.BadInput($"Give at most {HostListLimits.MaxTagsPerHost} tags.")
        : [.. (tags ?? []).Select(tag => TagName.Normalise(tag) ?? throw Refusal.BadInput(TagName.Rule)).Distinct()];

    private static HostListOptions Choices(ImportOptions options)
    {
        try
        {
            var encoding = string.IsNullOrWhiteSpace(options.Encoding) ? null : TextEncodings.Named(options.Encoding);
            return new HostListOptions { Column = options.Column, Sheet = options.Sheet, Encoding = encoding };
        }
        catch (FormatException exception)
        {
            throw Refusal.BadInput(exception.Message);
        }
    }

    private static string? CheckAddress(string text) =>
        string.IsNullOrWhiteSpace(text) ? null
        : HostName.TryNormalise(text, out var address, out var problem) ? address
        : throw Refusal.BadInput($"The address {problem}.");

    private static string? Subject(IReadOnlyList<string> names) => names is [var only] ? only : null;

    private static string Describe(IReadOnlyList<string> names) =>
        names.Count == 0 ? "none" : string.Join(", ", names.Take(NamesLogged)) + (names.Count > NamesLogged ? $" and {names.Count - NamesLogged} more" : "");

    private async Task<string[]> NamesAsync(HostSelection selection, CancellationToken cancellationToken) =>
        await (await selector.SelectAsync(selection, cancellationToken)).Select(host => host.Name).OrderBy(name => name).ToArrayAsync(cancellationToken);

    private async Task<ImportReply> MergeAsync(Actor actor, Func<Task<HostList>> read, ImportOptions options, CancellationToken cancellationToken)
    {
        var tags = CheckTags(options.Tags);
        var credential = await credentials.IdOfAsync(options.Credential, cancellationToken) is null ? null : ItemName.Key(options.Credential!);
        HostList list;
        try
        {
            list = await read();
        }
        catch (HostListException exception)
        {
            throw exception.TooLarge ? Refusal.TooLarge(exception.Message) : Refusal.BadInput(exception.Message);
        }

        list = list with
        {
            Hosts = [.. list.Hosts.Select(host => host with
            {
                Credential = host.Credential ?? credential,
                Transport = host.Transport ?? options.Transport,
                Tags = [.. host.Tags.Union(tags)],
            })],
        };
        return options.Preview ? await merger.MergeAsync(list, preview: true, cancellationToken) : await WriteAsync(async () =>
        {
            var reply = await merger.MergeAsync(list, preview: false, cancellationToken);
            if (reply.Hosts.Where(host => host.Outcome != MergeOutcome.Unchanged).Select(host => host.Listed.Name).ToList() is { Count: > 0 } changed)
            {
                activity.Record(actor, "host.imported", Subject(changed), $"{reply.Added} added, {reply.Updated} updated, {reply.Rejected.Count} rejected: {Describe(changed)}");
            }

            return reply;
        }, cancellationToken);
    }

    private async Task<T> WriteAsync<T>(Func<Task<T>> work, CancellationToken cancellationToken)
    {
        var result = await db.WriteAsync(
            async () =>
            {
                await db.LockAsync(FleetDbContext.HostsLock, cancellationToken);
                return await work();
            },
            cancellationToken);

        // Tags choose a host's policy.
        await findings.RequestAsync(cancellationToken);
        return result;
    }
}
