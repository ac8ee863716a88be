using PathFleet.Core.Commands;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

/// <summary>The names that one folder hides in the same later folders, such as the programs of two versions of a product.</summary>
internal sealed record Shadowing(SearchedFolder Winner, IReadOnlyList<SearchedFolder> Losers, List<string> Names)
{
    public bool HidesWindows => Losers.Any(loser => loser.Folder.IsWindows);

    /// <summary>The entry to report it on: the winner's, unless that is one of Windows's and so in its right place.</summary>
    public PathEntry Entry => (Winner.Folder.IsWindows || Winner.Entry is null ? Losers[0] : Winner).Entry!;

    public static List<Shadowing> In(SearchOrder order)
    {
        var groups = new Dictionary<string, Shadowing>();
        foreach (var (name, holders) in order.Contested())
        {
            var winner = holders[0];
            var losers = holders.Skip(1).Where(loser => !AreWindowsTwins(winner, loser)).ToList();
            if (losers.Count == 0 || NoiseNames.Contains(name) || (winner.Entry is null && SystemLibraries.BelongsThere(name)))
            {
                continue;
            }

            var key = string.Join(',', losers.Prepend(winner).Select(folder => folder.Place));
            if (!groups.TryGetValue(key, out var group))
            {
                groups[key] = group = new Shadowing(winner, losers, []);
            }

            group.Names.Add(name);
        }

        var found = groups.Values.ToList();
        found.ForEach(group => group.Names.Sort(StringComparer.Ordinal));
        return [.. found.OrderBy(group => group.Names[0], StringComparer.Ordinal)];
    }

    /// <summary>The winning file of that name and those that it hides.</summary>
    public string Files(string name) => $"{Wording.Show(Winner.FileOf(name))}, which hides {Wording.List([.. Losers.Select(loser => loser.FileOf(name))])}";

    /// <summary>Windows keeps copies of its own files, for libraries also in SysWOW64 and the .NET Framework's folders.</summary>
    private static bool AreWindowsTwins(SearchedFolder winner, SearchedFolder loser)
    {
        if (winner.Entry is not null)
        {
            return winner.Folder.IsWindows && loser.Folder.IsWindows;
        }

        var key = winner.Folder.Key;
        var windows = key.EndsWith(@"\SYSTEM32", StringComparison.Ordinal) ? key[..key.LastIndexOf('\\')] : key;
        return loser.Entry is null || FolderSyntax.IsWithin(loser.Folder.Key, windows);
    }
}
