using PathFleet.Core.Observations;
using PathFleet.Lab;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.RemoteRegistry;

public sealed class SambaFolderTests(SharedSamba samba) : IClassFixture<SharedSamba>
{
    [Theory]
    [InlineData(@"C:\", FolderState.Exists, null)]
    [InlineData(@"c:\WINDOWS\system32", FolderState.Exists, null)]
    [InlineData(@"C:\Gone", FolderState.Missing, null)]
    [InlineData(@"C:\Windows\Gone\deeper\bin", FolderState.Missing, null)]
    [InlineData(@"C:\Windows\explorer.exe", FolderState.NotAFolder, null)]
    [InlineData(@"C:\Windows\explorer.exe\bin", FolderState.Missing, null)]
    [InlineData(@"E:\Tools", FolderState.Unknown, UnknownFolderCause.NoAdminShare)]
    [InlineData(@"C:\Windows.", FolderState.Unknown, UnknownFolderCause.Error)]
    [InlineData(@"C:\Win*", FolderState.Unknown, UnknownFolderCause.NotChecked)]
    [InlineData(@"\\server\share", FolderState.Unknown, UnknownFolderCause.NotChecked)]
    public async Task Only_a_folder_proven_absent_is_missing(string path, FolderState state, UnknownFolderCause? cause)
    {
        await using var session = await ConnectAsync((await samba.GetAsync()).Target());

        var folder = await session.FolderAsync(new FolderQuery(path) { Listing = true, Security = true });

        Assert.Equal((path, state, cause), (folder.Path, folder.State, folder.UnknownCause));
    }

    [Fact]
    public async Task Short_and_long_names_are_the_hosts_own()
    {
        await using var session = await ConnectAsync((await samba.GetAsync()).Target());

        var shortPath = (await session.FolderAsync(new FolderQuery(@"C:\Program Files\Common Files") { ShortPath = true })).ShortPath!;

        Assert.Matches(@"^C:\\\w{6}~\w\\\w{6}~\w$", shortPath);
        Assert.Equal(@"C:\Program Files\Common Files", (await session.FolderAsync(new FolderQuery(shortPath))).LongPath);
        Assert.Equal(@"C:\Windows", (await session.FolderAsync(new FolderQuery(@"C:\Windows") { ShortPath = true })).ShortPath);
        Assert.Equal(FolderState.Missing, (await session.FolderAsync(new FolderQuery(@"C:\PROGRA~1"))).State);
    }

    [Fact]
    public async Task A_large_folder_is_listed_whole_and_then_only_after_it_changes()
    {
        var host = await samba.GetAsync();
        var names = Enumerable.Range(0, 2000).Select(n => $"program-{n:D4}.exe").ToList();
        await host.Drives.CreateFilesAsync([.. names.Select(name => $@"C:\Large\{name}"), @"C:\Large\Sub\inner.exe"], Cancel);
        Directory.SetLastWriteTimeUtc(host.Drives.LocalPath(@"C:\Large"), DateTime.UtcNow.AddDays(-1));
        await using var session = await ConnectAsync(host.Target());
        var query = new FolderQuery(@"C:\Large") { Listing = true };

        var first = (await session.FolderAsync(query)).Listing!;
        var again = (await session.FolderAsync(query with { KnownListing = first })).Listing;
        host.Drives.Delete($@"C:\Large\{names[0]}");
        var changed = (await session.FolderAsync(query with { KnownListing = first })).Listing!;

        Assert.Equal(names, first.Files.Order());
        Assert.Same(first, again);
        Assert.Equal(names.Skip(1), changed.Files.Order());
    }

    [Fact]
    public async Task Listing_a_folder_for_the_first_time_does_not_make_it_look_changed()
    {
        await using var session = await ConnectAsync((await samba.GetAsync()).Target());
        var query = new FolderQuery(@"C:\Windows\System32\OpenSSH") { Listing = true };

        var first = (await session.FolderAsync(query)).Listing!;

        Assert.Same(first, (await session.FolderAsync(query with { KnownListing = first })).Listing);
    }

    [Theory]
    [InlineData("0x20080", false, true)]
    [InlineData("0x81", true, false)]
    [InlineData("0x80", false, false)]
    public async Task What_the_account_may_not_read_is_absent_and_the_rest_is_there(string rights, bool listed, bool aclRead)
    {
        var host = await samba.GetAsync();
        await host.Drives.CreateFilesAsync([@"C:\Guarded\tool.exe"], Cancel);
        await host.Drives.SetAclAsync(@"C:\Guarded", $"O:BAG:SYD:P(A;;{rights};;;WD)", Cancel);
        await using var session = await ConnectAsync(host.Target(SambaHost.User));

        var folder = await session.FolderAsync(new FolderQuery(@"C:\Guarded") { Listing = true, Security = true });

        Assert.Equal((FolderState.Exists, listed, aclRead), (folder.State, folder.Listing is not null, folder.SecurityDescriptor is not null));
    }
}
