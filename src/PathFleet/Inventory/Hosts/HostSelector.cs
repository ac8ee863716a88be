using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Hosts;

namespace PathFleet.Inventory.Hosts;

/// <summary>The named hosts together with those that have any of the tags; or all of them.</summary>
internal sealed record HostSelection(IReadOnlyList<string>? Hosts = null, IReadOnlyList<string>? Tags = null, bool? All = null);

internal sealed class HostSelector(FleetDbContext db)
{
    private const int NamesShown = 5;

    /// <summary>Refuses a selection that is empty or names something unknown, so that a typo never changes its meaning.</summary>
    public async Task<IQueryable<FleetHost>> SelectAsync(HostSelection selection, CancellationToken cancellationToken)
    {
        var (names, tags) = (Normalise(selection.Hosts, "hosts"), Normalise(selection.Tags, "tags"));
        if (selection.All == true)
        {
            return names.Length + tags.Length > 0 ? throw Refusal.BadInput("Give either all, or hosts and tags, but not both.")
                : await db.ActiveHosts.AnyAsync(cancellationToken) ? db.ActiveHosts
                : throw Refusal.BadInput("There are no hosts yet. Import some first.");
        }

        if (names.Length + tags.Length == 0)
        {
            throw Refusal.BadInput("Nothing is selected. Give hosts or tags, or set all to true.");
        }

        var known = await Matching(new HostSelection(names)).Select(host => host.Name).ToListAsync(cancellationToken);
        RefuseUnknown(names.Except(known), "There is no host named");
        var used = await db.HostTags.Where(tag => EF.Parameter(tags).Contains(tag.Tag)).Select(tag => tag.Tag).Distinct().ToListAsync(cancellationToken);
        RefuseUnknown(tags.Except(used), "No host has the tag");
        return Matching(selection);
    }

    /// <summary>Without the checks, for a stored selection whose hosts or tags may have gone since. It can be empty.</summary>
    public IQueryable<FleetHost> Matching(HostSelection selection)
    {
        // EF.Parameter sends a list as one value; a parameter for each name would pass the databases' limits.
        var (names, tags) = (Normalise(selection.Hosts, "hosts"), Normalise(selection.Tags, "tags"));
        return selection.All == true ? db.ActiveHosts
            : tags.Length == 0 ? db.ActiveHosts.Where(host => EF.Parameter(names).Contains(host.Name))
            : db.ActiveHosts.Where(host => EF.Parameter(names).Contains(host.Name) || host.Tags.Any(tag => EF.Parameter(tags).Contains(tag.Tag)));
    }

    /// <summary>One host that has not been removed, with its tags, or a 404.</summary>
    public async Task<FleetHost> GetAsync(string name, CancellationToken cancellationToken)
    {
        var key = Normalise(name);
        return await db.ActiveHosts.Include(host => host.Tags).SingleOrDefaultAsync(host => host.Name == key, cancellationToken)
            ?? throw Refusal.NotFound($"There is no host named '{key}'.");
    }

    private static string Normalise(string text) => text.Trim().ToLowerInvariant().ToStorable();

    private static string[] Normalise(IReadOnlyList<string>? texts, string field) =>
        [.. (texts ?? []).Select(text => string.IsNullOrWhiteSpace(text) ? throw Refusal.BadInput($"{field} holds a blank item.") : Normalise(text)).Distinct()];

    private static void RefuseUnknown(IEnumerable<string> unknown, string sentence)
    {
        if (unknown.ToList() is { Count: > 0 } all)
        {
            var more = all.Count > NamesShown ? $" (and {all.Count - NamesShown} more)" : "";
            throw Refusal.BadInput($"{sentence} {string.Join(", ", all.Take(NamesShown).Select(text => $"'{text}'"))}{more}.");
        }
    }
}
