using PathFleet.Core.Observations;
using PathFleet.Core.Security;
using PathFleet.Remote;

namespace PathFleet.Tests.Transports;

public abstract partial class HostContract
{
    [Theory]
    [InlineData(@"C:\", FolderState.Exists)]
    [InlineData(@"C:\Kinds\O'Neil & Söhne; 100% [x]", FolderState.Exists)]
    [InlineData(@"c:\KINDS\o'neil & SÖHNE; 100% [X]", FolderState.Exists)]
    [InlineData(@"C:\Kinds\Gone", FolderState.Missing)]
    [InlineData(@"C:\Kinds\Gone\Deeper", FolderState.Missing)]
    [InlineData(@"C:\Kinds\O'Neil & Söhne; 100% [x]\tool.exe", FolderState.NotAFolder)]
    [InlineData(@"C:\Kinds\O'Neil & Söhne; 100% [x]\tool.exe\bin", FolderState.Missing)]
    [InlineData(@"Q:\Tools", FolderState.Unknown)]
    public async Task Only_a_folder_that_is_proven_absent_is_missing(string path, FolderState state)
    {
        var session = await machine.SessionAsync();
        await machine.CreateFileAsync(@"C:\Kinds\O'Neil & Söhne; 100% [x]\tool.exe");

        var facts = await FolderAsync(session, new FolderQuery(path));

        Assert.Equal((path, state), (facts.Path, facts.State));
        Assert.Equal(state == FolderState.Unknown ? UnknownFolderCause.NoAdminShare : null, facts.UnknownCause);
    }

    [Fact]
    public async Task A_listing_has_the_files_alone_and_a_known_one_is_not_trusted_once_they_change()
    {
        var session = await machine.SessionAsync();
        await machine.CreateFileAsync(@"C:\Listed\sub\inner.exe");
        var query = new FolderQuery(@"C:\Listed") { Listing = true };
        var empty = (await FolderAsync(session, query)).Listing!;

        // A file system's clock moves in ticks of up to 16 ms.
        await Task.Delay(20, Cancel);
        await machine.CreateFileAsync(@"C:\Listed\tool.exe");
        var later = (await FolderAsync(session, query with { KnownListing = empty })).Listing!;

        Assert.Empty(empty.Files);
        Assert.Equal(["tool.exe"], later.Files);
    }

    [Fact]
    public async Task A_short_path_is_the_hosts_own_and_leads_back_to_the_long_one()
    {
        var session = await machine.SessionAsync();
        await machine.CreateFileAsync(@"C:\Program Files\App\tool.exe");

        var shortPath = (await FolderAsync(session, new FolderQuery(@"C:\Program Files\App") { ShortPath = true })).ShortPath!;
        var byShortPath = await FolderAsync(session, new FolderQuery(shortPath));

        Assert.Contains('~', shortPath);
        Assert.Equal(@"C:\Program Files\App", byShortPath.LongPath, ignoreCase: true);
    }

    [Fact]
    public async Task An_ACL_comes_as_a_binary_descriptor_in_which_SYSTEM_has_rights()
    {
        var session = await machine.SessionAsync();

        var facts = await FolderAsync(session, new FolderQuery(@"C:\Windows") { Security = true });

        var descriptor = SecurityDescriptor.Parse(facts.SecurityDescriptor!.Value.Span)!;
        Assert.NotNull(descriptor.Owner);
        Assert.Contains(descriptor.Dacl!, entry => entry.Sid == "S-1-5-18");
    }

    private static async Task<FolderFacts> FolderAsync(IHostSession session, FolderQuery query) => Assert.Single(await session.ReadFoldersAsync([query], Cancel));
}
