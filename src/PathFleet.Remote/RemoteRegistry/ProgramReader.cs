using PathFleet.Core.Programs;
using PathFleet.Remote.Smb;

namespace PathFleet.Remote.RemoteRegistry;

/// <summary>Reads programs through the admin shares. One that is unchanged takes one compound, which opens none of its data.</summary>
internal sealed class ProgramReader(SmbSession session)
{
    private const int FilesAtOnce = 16;

    private readonly AdminShares _shares = new(session);

    public async Task<IReadOnlyList<ProgramFacts>> ReadAllAsync(IReadOnlyList<ProgramQuery> queries)
    {
        var facts = new List<ProgramFacts>();
        foreach (var some in queries.Chunk(session.IsPlain ? 1 : FilesAtOnce))
        {
            facts.AddRange(await Task.WhenAll(some.Select(ReadAsync)));
        }

        return facts;
    }

    private static long StampOf(OpenedFile file) => ProgramFacts.StampOf(file.Size, file.Written);

    private static async Task<ReadOnlyMemory<byte>> RangeAsync(ShareOpen open, long offset, int length)
    {
        if (offset >= open.File.Size)
        {
            return default;
        }

        var response = await open.Tree.SendAsync(SmbRequest.Read(length, offset).For(open.File.Id));

        // Less than there is would pass for the end of the file, and be remembered as a program without a version.
        return response.Succeeded && response.Data().Length == Math.Min(length, open.File.Size - offset)
            ? response.Data().ToArray()
            : throw new IOException($"The read failed ({response.Status.Describe()}).");
    }

    private async Task<ProgramFacts> ReadAsync(ProgramQuery query)
    {
        var unknown = new ProgramFacts(query.Path);
        if (DrivePath.Parse(query.Path) is not { } path)
        {
            return unknown;
        }

        if (query.Known?.Stamp is not null)
        {
            var looked = await _shares.OpenAsync(path, SmbAccess.ReadAttributes, SmbOpenOptions.NonDirectory, SmbRequest.Close);
            if (looked.Succeeded && query.IsAnsweredBy(StampOf(looked.File)))
            {
                return query.Known;
            }
        }

        var open = await _shares.OpenAsync(path, SmbAccess.ReadData | SmbAccess.ReadAttributes, SmbOpenOptions.NonDirectory);
        if (!open.Succeeded)
        {
            return unknown;
        }

        try
        {
            var facts = await PortableExecutable.ReadAsync(query.Path, (offset, length) => RangeAsync(open, offset, length), query.Imports);
            return facts with { Stamp = StampOf(open.File) };
        }
        catch (IOException)
        {
            return unknown;
        }
        finally
        {
            open.Tree.Close(open.File.Id);
        }
    }
}
