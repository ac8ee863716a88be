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
        var parts = await DecidingPartsAsync(name, layouts, cancellationToken);
        var isLibrary = CommandResolver.IsLibrary(name);
        var resolutions = new List<(Layout, CommandResolution)>();
        foreach (var kinds in layouts.GroupBy(layout => WhatDecides(layout, parts, isLibrary)).Chunk(ReadAtOnce))
        {
            var read = await observations.LoadAsync([.. kinds.Select(kind => kind.First().ObservationId)], cancellationToken);
            foreach (var kind in kinds)
            {
                var resolution = CommandResolver.For(PathAnalysis.Of(read[kind.First().ObservationId])).Resolve(name);
                resolutions.AddRange(kind.Select(layout => (layout, resolution)));
            }
        }

        return new CommandMap(census, resolutions);
    }

    private static (string Extensions, string Folders) WhatDecides(Layout layout, Dictionary<long, string> parts, bool isLibrary)
    {
        // A DLL is looked for in Windows's folders even when PATH does not list them, and then the layout does not tell.
        if (isLibrary && !(Lists(layout, @":\WINDOWS") && Lists(layout, @":\WINDOWS\SYSTEM32")))
        {
            return ("", $"{layout.ObservationId}");
        }

        string? deciding = null;
        foreach (var folder in layout.Folders)
        {
            deciding = parts.TryGetValue(folder.Id, out var part) ? deciding + part : deciding;
        }

        return (layout.Extensions, deciding ?? "");
    }

    private static bool Lists(Layout layout, string ending) =>
        Array.Exists(layout.Folders, folder => folder.IsSearched && folder.Key.EndsWith(ending, StringComparison.Ordinal));

    /// <summary>The files that have the name, with or without an extension. A listing is sorted, so they stand together.</summary>
    private static IEnumerable<string> FilesNamed(string name, IReadOnlyList<string> files)
    {
        var (first, end) = (0, files.Count);
        while (first < end)
        {
            var middle = (first + end) / 2;
            (first, end) = string.Compare(files[middle], name, StringComparison.OrdinalIgnoreCase) < 0 ? (middle + 1, end) : (first, middle);
        }

        return files.Skip(first)
            .TakeWhile(file => file.StartsWith(name, StringComparison.OrdinalIgnoreCase))
            .Where(file => file.Length == name.Length || file[name.Length] == '.');
    }

    /// <summary>By id, the folders that have the name or whose contents are unknown, each as a text that says which it is and what it holds.</summary>
    private async Task<Dictionary<long, string>> DecidingPartsAsync(string name, IReadOnlyList<Layout> layouts, CancellationToken cancellationToken)
    {
        var searched = new Dictionary<long, StoredFolder>();
        foreach (var layout in layouts)
        {
            Array.ForEach(layout.Folders, folder => searched.TryAdd(folder.Id, folder));
        }

        var byListing = searched.Values.Where(folder => folder.IsSearched).ToLookup(folder => folder.ListingHash);
        var parts = byListing[null].ToDictionary(folder => folder.Id, folder => $"{folder.Key}|");
        foreach (var hashes in byListing.Select(folders => folders.Key).OfType<Guid>().Chunk(ReadAtOnce))
        {
            foreach (var (hash, listing) in await listings.LoadAsync(hashes, cancellationToken))
            {
                var files = string.Join('>', FilesNamed(name, listing.Files));
                foreach (var folder in files.Length == 0 ? [] : byListing[hash])
                {
                    parts[folder.Id] = $"{folder.Key}>{files}|";
                }
            }
        }

        return parts;
    }
}
