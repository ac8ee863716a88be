using PathFleet.Core.Paths;
using PathFleet.Core.Policy;

namespace PathFleet.Core.Fixes.Kinds;

/// <summary>System32 goes first, after any pins. Each of the others goes directly after the one before it in stock order.</summary>
internal static class RestoreWindowsEntries
{
    public static Draft Apply(Draft draft)
    {
        var host = draft.Context.Host;
        var absent = host.AbsentWindowsEntries(draft.Entries);
        var order = new EntryOrder(draft.Context.Policy, host);
        var entries = draft.Entries.ToList();
        var place = entries.TakeWhile(entry => order.IsPinned(entry) && !entry.IsWindows).Count();
        foreach (var stock in host.Stock)
        {
            // The first copy: a block that an installer repeated at the end is not where Windows's entries belong.
            var listed = entries.FindIndex(entry => entry.Folders.Any(folder => folder.IsSearched && stock.Keys.Contains(folder.Key)));
            if (listed >= 0)
            {
                place = listed + 1;
            }
            else if (absent.Contains(stock) && (stock.IsEssential || !entries.Exists(OtherSsh.IsIn)))
            {
                entries.Insert(place++, stock);
            }
        }

        return draft.WithNew(entries.ConvertAll(entry => entry.Raw));
    }
}
