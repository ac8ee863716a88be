using PathFleet.Core.Observations;
using PathFleet.Remote.Smb;

namespace PathFleet.Remote.RemoteRegistry;

/// <summary>Lists the files in folders, whole or not at all, and stamps each listing so that the next scan can skip it.</summary>
internal sealed class FolderLister(SmbSession session, AdminShares shares)
{
    // For a whole batch: about 600,000 files, and what a broken host can make this process hold.
    private const int MostBytes = 64 * 1024 * 1024;
    private const int MostQueries = 2048;
    private const int FilesInOneQuery = 400;

    // Room for about 9,000 files, which is twice a System32.
    private const int MostQueriesAtOnce = 16;

    private static readonly SmbRequest Query = SmbRequest.QueryDirectory("*", SmbRequest.LargestPayload);

    // A server sets aside all the room that is asked for, and one entry is enough to show that there are more.
    private static readonly SmbRequest EndCheck = SmbRequest.QueryDirectory("*", 1024);

    // A file system's clock moves in ticks, and a change within the tick of the last one would leave the times as they are.
    private static readonly TimeSpan ClockTick = TimeSpan.FromMilliseconds(20);

    private long _bytes;

    /// <summary>Leaves credits for the other folders.</summary>
    private int QueriesAtOnce => (int)Math.Clamp(session.Connection.Credits / 4, 1, MostQueriesAtOnce);

    /// <summary>The queries to compound with an open: enough for the likely entries, and one to prove that there are no more.</summary>
    public SmbRequest[] FirstQueries(DrivePath path, FolderListing? earlier)
    {
        var isLarge = earlier?.Files.Count > FilesInOneQuery || path.Name.ToUpperInvariant() is "SYSTEM32" or "SYSWOW64";
        return [.. Enumerable.Repeat(Query, isLarge ? QueriesAtOnce : 1), EndCheck];
    }

    /// <summary>Null where the times cannot be relied on: FAT keeps no change time, nor moves a folder's write time.</summary>
    public long? StampOf(OpenedFile folder) =>
        folder.Changed <= 0 || Math.Abs((double)session.ServerTime - folder.Changed) < ClockTick.Ticks
            ? null
            : unchecked(folder.Changed * 1_000_003 + folder.Written);

    /// <param name="answers">To <see cref="FirstQueries"/>; empty if they were not sent.</param>
    public async Task<FolderListing?> ListAsync(ShareOpen folder, SmbResponse[] answers)
    {
        var entries = new List<DirectoryEntry>();
        return Collect(answers, entries) switch
        {
            Progress.Whole => Listing(entries, folder.File),
            Progress.Partial => await ListAtLengthAsync(folder.Path, QueriesAtOnce),
            _ => null,
        };
    }

    private Progress Collect(SmbResponse[] answers, List<DirectoryEntry> entries)
    {
        foreach (var answer in answers)
        {
            if (!answer.Succeeded)
            {
                // An empty root has not even the two dot entries, so nothing matches.
                return answer.Status == NtStatus.NoMoreFiles || (answer.Status == NtStatus.NoSuchFile && entries.Count == 0) ? Progress.Whole : Progress.Failed;
            }

            if (Interlocked.Add(ref _bytes, answer.Message.Length) > MostBytes)
            {
                return Progress.Failed;
            }

            entries.AddRange(DirectoryEntry.ReadAll(answer.Data()));
        }

        return Progress.Partial;
    }

    private async Task<FolderListing?> ListAtLengthAsync(DrivePath path, int atOnce)
    {
        var folder = await shares.OpenAsync(path, SmbAccess.ListDirectory | SmbAccess.ReadAttributes, SmbOpenOptions.Directory, [.. Enumerable.Repeat(Query, atOnce)]);
        if (!folder.Succeeded)
        {
            return null;
        }

        var entries = new List<DirectoryEntry>();
        var answers = folder.Responses[1..];
        var progress = Collect(answers, entries);
        for (var queries = 0; progress == Progress.Partial && queries < MostQueries; queries += atOnce)
        {
            answers = await folder.Tree.SendAsync([.. Enumerable.Repeat(Query.For(folder.File.Id), atOnce)]);
            progress = Collect(answers, entries);
        }

        folder.Tree.Close(folder.File.Id);
        if (progress == Progress.Whole)
        {
            return Listing(entries, folder.File);
        }

        if (atOnce > 1 && Array.Exists(answers, answer => answer.MustBeSentAlone))
        {
            // From the start, since a query that failed may have moved the host's place in the folder.
            return await ListAtLengthAsync(path, atOnce: 1);
        }

        shares.Strain.Note(answers);
        return null;
    }

    private FolderListing Listing(List<DirectoryEntry> entries, OpenedFile folder) =>
        new([.. entries.Where(entry => !entry.Attributes.HasFlag(FileAttributes.Directory)).Select(entry => entry.Name)], StampOf(folder));

    private enum Progress
    {
        Failed,
        Partial,
        Whole,
    }
}
