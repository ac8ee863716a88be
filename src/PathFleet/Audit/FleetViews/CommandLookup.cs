using PathFleet.Audit.Content;
using PathFleet.Core.Commands;
using PathFleet.Core.Paths;
using PathFleet.Platform.Api;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.FleetViews;

/// <summary>What one name finds on every host. Hosts that differ only in folders without such a file are resolved once.</summary>
internal sealed class CommandLookup(Census census, ObservationStore observations, ListingStore listings)
{
    private const int LongestName = 255;
    private const int ReadAtOnce = 200;

    public async Task<CommandMap> ResolveAsync(string command, string? tag, CancellationToken cancellationToken)
    {
        var name = command.Trim();
        if (name.Length is 0 or > LongestName || name.AsSpan().ContainsAny(@"\/*?"))
        {
            throw Refusal.BadInput("Give one command or DLL as it is typed, such as java or oci.dll, with no folder or wildcard.");
        }

        var layouts = await census.TakeAsync(tag, cancellationToken);
        var holders = await HoldersAsync(name, layouts, cancellationToken);
        var resolutions = new List<(Layout, CommandResolution)>();
        foreach (var kinds in layouts.GroupBy(layout => WhatDecides(name, layout, holders)).Chunk(ReadAtOnce))
        {
            var read = await observations.LoadAsync([.. kinds.Select(kind => kind.First().ObservationId)], cancellationToken);
            foreach (var kind in kinds)
            {
                var resolution = CommandResolver.For(PathAnalysis.Of(read[kind.First().ObservationId])).Resolve(name);
                resolutions.AddRange(kind.Select(layout => (layout, resolution)));
            }
        }

        return new CommandMap(census, tag, resolutions);
    }

    private static string WhatDecides(string name, Layout layout, Dictionary<Guid, string> holders)
    {
        // A DLL is looked for in Windows's folders even when PATH does not list them, and then the layout does not tell.
        if (CommandResolver.IsLibrary(name) && !(Lists(@":\WINDOWS") && Lists(@":\WINDOWS\SYSTEM32")))
        {
            return $"{layout.ObservationId}";
        }

        return string.Join('|', layout.Folders.Select(Part).OfType<string>().Prepend(layout.Extensions));

        bool Lists(string ending) => layout.Folders.Any(folder => folder.IsSearched && folder.Key.EndsWith(ending, StringComparison.Ordinal));

        string? Part(StoredFolder folder) => !folder.IsSearched ? null
            : folder.ListingHash is not { } listing ? folder.Key
            : holders.TryGetValue(listing, out var files) ? $"{folder.Key}>{files}"
            : null;
    }

    /// <summary>The listings that have the name, with or without an extension, and those files.</summary>
    private async Task<Dictionary<Guid, string>> HoldersAsync(string name, IReadOnlyList<Layout> layouts, CancellationToken cancellationToken)
    {
        var holders = new Dictionary<Guid, string>();
        foreach (var hashes in layouts.SelectMany(layout => layout.Folders).Select(folder => folder.ListingHash).OfType<Guid>().Distinct().Chunk(ReadAtOnce))
        {
            foreach (var (hash, listing) in await listings.LoadAsync(hashes, cancellationToken))
            {
                if (listing.Files.Where(file => file.StartsWith(name, StringComparison.OrdinalIgnoreCase) && (file.Length == name.Length || file[name.Length] == '.')).ToList() is { Count: > 0 } named)
                {
                    holders[hash] = string.Join('>', named);
                }
            }
        }

        return holders;
    }
}
