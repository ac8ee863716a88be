using System.Buffers;
using System.Globalization;
using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Roles;
using PathFleet.Core.Paths;
using PathFleet.Pages.Shared;
using PathFleet.Storage;
using PathFleet.Storage.Access;
using PathFleet.Storage.Changes;

namespace PathFleet.Pages.Search;

internal sealed record FoundHost(string Name, string? Address);

/// <summary>Finds things by name. It counts no hosts, which is left to the page that each result leads to.</summary>
[NeedsRole(Role.Viewer)]
internal sealed class IndexModel(FleetDbContext db) : FleetPage
{
    /// <summary>Of each kind. One more is read, to know whether there are more.</summary>
    public const int Shown = 8;

    public const int LongestText = 260;

    private static readonly SearchValues<char> NotInCommands = SearchValues.Create(@"\/*?:%""#");

    public string Text { get; private set; } = "";

    public IReadOnlyList<FoundHost> Hosts { get; private set; } = [];

    public IReadOnlyList<string> Tags { get; private set; } = [];

    public IReadOnlyList<string> Folders { get; private set; } = [];

    public IReadOnlyList<Change> Changes { get; private set; } = [];

    public IReadOnlyList<NavigationItem> Pages { get; private set; } = [];

    public bool IsSearched => Text.Length is > 0 and <= LongestText;

    public bool MayBeCommand => IsSearched && !Text.AsSpan().ContainsAny(NotInCommands) && !Text.All(char.IsAsciiDigit);

    public async Task OnGetAsync(string? q, CancellationToken cancellationToken)
    {
        Text = (q ?? "").Trim().ToStorable();
        if (!IsSearched)
        {
            return;
        }

        var lower = Text.ToLowerInvariant();
        Hosts = await db.ActiveHosts
            .Where(host => host.Name.Contains(lower) || host.Address!.Contains(lower))
            .OrderByDescending(host => host.Name == lower)
            .ThenBy(host => host.Name)
            .Take(Shown + 1)
            .Select(host => new FoundHost(host.Name, host.Address))
            .ToListAsync(cancellationToken);
        Tags = await db.HostTags.Where(held => held.Tag == lower).Select(held => held.Tag).Take(1).ToListAsync(cancellationToken);
        Folders = await FindFoldersAsync(cancellationToken);
        Changes = await FindChangesAsync(cancellationToken);
        Pages = [.. Navigation.For(Actor).SelectMany(place => place.Pages).Where(page => page.Label.Contains(Text, StringComparison.OrdinalIgnoreCase))];
    }

    private Task<List<string>> FindFoldersAsync(CancellationToken cancellationToken)
    {
        var (part, key) = (Text.ToUpperInvariant(), FolderKey.Of(Text));
        return db.Folders
            .Where(folder => folder.Key.Contains(part) || folder.Key == key)
            .GroupBy(folder => folder.Key, folder => folder.Path)
            .OrderBy(spellings => spellings.Key.Length)
            .ThenBy(spellings => spellings.Key)
            .Take(Shown + 1)
            .Select(spellings => spellings.Min()!)
            .ToListAsync(cancellationToken);
    }

    private async Task<List<Change>> FindChangesAsync(CancellationToken cancellationToken)
    {
        var digits = Text.StartsWith("change ", StringComparison.OrdinalIgnoreCase) ? Text["change ".Length..] : Text;
        _ = long.TryParse(digits.TrimStart('#'), NumberStyles.None, CultureInfo.InvariantCulture, out var number);

        // Compared here, since SQLite knows the case of ASCII letters only.
        var titles = await db.Changes.Select(change => new { change.Id, change.Title }).ToListAsync(cancellationToken);
        var ids = titles.Where(change => change.Id == number || change.Title.Contains(Text, StringComparison.OrdinalIgnoreCase))
            .OrderByDescending(change => (change.Id == number, change.Id))
            .Take(Shown + 1)
            .Select(change => change.Id)
            .ToList();
        var changes = await db.Changes.AsNoTracking().Where(change => ids.Contains(change.Id)).ToListAsync(cancellationToken);
        return [.. changes.OrderBy(change => ids.IndexOf(change.Id))];
    }
}
