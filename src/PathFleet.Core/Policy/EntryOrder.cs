using PathFleet.Core.Paths;

namespace PathFleet.Core.Policy;

/// <summary>The order that entries belong in: pinned ones, Windows's, the policy's tiers, other local ones, and network paths last.</summary>
internal sealed class EntryOrder(PathPolicy policy, EntryReader host)
{
    private readonly List<FolderPattern> _pinned = [.. policy.Pinned.Select(pattern => new FolderPattern(pattern, host))];
    private readonly List<FolderPattern?> _tiers = [.. policy.Tiers.Select(tier => IsNamedTier(tier) ? null : new FolderPattern(tier, host))];
    private readonly List<string> _tierNames = [.. policy.Tiers];

    public static bool IsNamedTier(string tier) => tier is PathPolicy.ProgramFilesTier or PathPolicy.SystemDriveTier or PathPolicy.OtherDrivesTier;

    public bool IsPinned(PathEntry entry) => _pinned.Exists(pattern => entry.Folders.Any(pattern.Matches));

    /// <summary>Stable. A blank entry stays behind the one it follows, so that it alone is never a reason to reorder.</summary>
    public IReadOnlyList<PathEntry> Sort(IReadOnlyList<PathEntry> entries)
    {
        var ranks = new int[entries.Count];
        for (var i = 0; i < ranks.Length; i++)
        {
            ranks[i] = entries[i].Folders.Count > 0 ? Rank(entries[i]) : i > 0 ? ranks[i - 1] : int.MinValue;
            if (ranks[i] == 0 && entries[i] is { IsWindows: true, IsEssential: false })
            {
                // In-box OpenSSH stays behind every other ssh that it now follows.
                ranks[i] = entries.Take(i).Where(OtherSsh.IsIn).Select(entry => ranks[entry.Index]).Append(0).Max();
            }
        }

        return [.. entries.OrderBy(entry => ranks[entry.Index])];
    }

    private int Rank(PathEntry entry)
    {
        if (_pinned.FindIndex(pattern => entry.Folders.Any(pattern.Matches)) is >= 0 and var pin)
        {
            return pin - _pinned.Count;
        }

        if (entry.IsWindows)
        {
            return 0;
        }

        var tier = _tiers.FindIndex(pattern => pattern is not null && entry.Folders.Any(pattern.Matches));
        if (tier < 0 && entry.Folders.Any(folder => folder.Kind == FolderKind.Network))
        {
            return int.MaxValue;
        }

        tier = tier < 0 && _tiers.Count > 0 ? NamedTier(entry.Folders[0]) : tier;
        return 1 + (tier < 0 ? _tiers.Count : tier);
    }

    private int NamedTier(EntryFolder folder)
    {
        if (folder.Kind != FolderKind.Local)
        {
            return -1;
        }

        var top = folder.Key[3..].Split('\\')[0];
        var programFiles = top is "PROGRAM FILES" or "PROGRAM FILES (X86)" ? _tierNames.IndexOf(PathPolicy.ProgramFilesTier) : -1;
        return programFiles >= 0
            ? programFiles
            : _tierNames.IndexOf(host.System32Key.StartsWith(folder.Key[0]) ? PathPolicy.SystemDriveTier : PathPolicy.OtherDrivesTier);
    }
}
