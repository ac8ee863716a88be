using PathFleet.Core.Observations;
using PathFleet.Remote.Smb;
using PathFleet.Remote.Tests.RemoteRegistry.Scripted;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.RemoteRegistry;

public sealed class WindowsFolderBehaviourTests
{
    private static readonly FolderQuery Tools = new(@"C:\Tools") { Listing = true, Security = true };

    [Theory]
    [InlineData(@"C:\Apps\absolute", FolderState.Exists)]
    [InlineData(@"C:\Apps\relative\v2", FolderState.Exists)]
    [InlineData(@"C:\Apps\junction", FolderState.Exists)]
    [InlineData(@"C:\Apps\absolute\gone", FolderState.Missing)]
    [InlineData(@"C:\Apps\junction\gone\bin", FolderState.Missing)]
    [InlineData(@"C:\Apps\remote", FolderState.Unknown)]
    [InlineData(@"C:\Apps\unshared\bin", FolderState.Unknown)]
    [InlineData(@"C:\Apps\volume", FolderState.Unknown)]
    [InlineData(@"C:\Apps\loop", FolderState.Unknown)]
    [InlineData(@"C:\Apps\above-root", FolderState.Unknown)]
    [InlineData(@"C:\Apps\dangling", FolderState.Unknown)]
    [InlineData(@"C:\Apps\offline", FolderState.Unknown)]
    [InlineData(@"C:\Apps\offline\sql\bin", FolderState.Unknown)]
    public async Task Links_are_followed_on_shared_drives_and_unknown_otherwise(string path, FolderState state)
    {
        await using var host = new ScriptedHost
        {
            Drive =
            {
                Folders = { ["Apps"] = [], ["Real"] = [], [@"Real\v2"] = ["tool.exe"] },
                Junctions = { [@"Apps\junction"] = @"Real\v2", [@"Apps\offline"] = "Away" },
                SymbolicLinks =
                {
                    [@"Apps\absolute"] = @"\??\C:\Real\v2",
                    [@"Apps\relative"] = @"..\.\Real",
                    [@"Apps\remote"] = @"\??\UNC\server\share",
                    [@"Apps\unshared"] = @"\??\E:\Real",
                    [@"Apps\volume"] = @"\??\Volume{00000000-0000-0000-0000-000000000000}\Real",
                    [@"Apps\loop"] = "loop",
                    [@"Apps\above-root"] = @"..\..\Real",
                    [@"Apps\dangling"] = "nothing",
                },
            },
        };
        await using var session = await ConnectAsync(host.Target);

        var folder = await session.FolderAsync(Tools with { Path = path });

        Assert.Equal((path, state), (folder.Path, folder.State));
        Assert.Equal(state == FolderState.Unknown ? UnknownFolderCause.LinkNotFollowed : null, folder.UnknownCause);
        Assert.Equal(state == FolderState.Exists ? ["tool.exe"] : null, folder.Listing?.Files);
    }

    [Theory]
    [InlineData(false, 128, 10)]
    [InlineData(true, 128, 10)]
    [InlineData(false, 1, 3000)]
    [InlineData(false, 512, 30_000)]
    [InlineData(true, 512, 30_000)]
    public async Task Folders_are_read_whole_and_closed_whatever_the_server_makes_of_compounds(bool mustWait, int credits, int fileCount)
    {
        string[] files = [.. Enumerable.Range(0, fileCount).Select(n => $"program-{n}.exe")];
        await using var host = new ScriptedHost { QueriesMustWait = mustWait, CreditLimit = credits, Drive = { Folders = { ["Tools"] = files } } };
        await using var session = await ConnectAsync(host.Target);

        var folders = await session.ReadFoldersAsync([Tools, .. Enumerable.Repeat(Tools with { Path = @"C:\" }, 60)], Cancel);
        await session.PathAsync();

        Assert.Equal(files, folders[0].Listing!.Files);
        Assert.All(folders, folder => Assert.Equal(ScriptedFolder.Descriptor, folder.SecurityDescriptor!.Value.ToArray()));
        Assert.Equal(0, host.OpenFolders);
    }

    [Fact]
    public async Task System32_is_listed_in_one_compound_of_queries_that_Windows_takes()
    {
        string[] files = [.. Enumerable.Range(0, 5000).Select(n => $"api-ms-win-core-{n}.dll")];
        await using var host = new ScriptedHost { Drive = { Folders = { ["System32"] = files } } };
        await using var session = await ConnectAsync(host.Target);
        var opens = 0;
        host.Rewrite = reply =>
        {
            opens += reply.Command == SmbCommand.Create ? 1 : 0;
            return reply;
        };

        Assert.Equal(files, (await session.FolderAsync(Tools with { Path = @"C:\System32" })).Listing?.Files);
        Assert.Equal(1, opens);
    }

    [Fact]
    public async Task A_listing_that_breaks_off_is_no_listing()
    {
        await using var host = new ScriptedHost { Drive = { Folders = { ["Tools"] = ["tool.exe"] } } };
        host.Rewrite = reply => reply is { Command: SmbCommand.QueryDirectory, Status: NtStatus.NoMoreFiles } ? ScriptedReply.Error(NtStatus.InsufficientResources) : reply;
        await using var session = await ConnectAsync(host.Target);

        var folder = await session.FolderAsync(Tools);

        Assert.Equal((FolderState.Exists, null), (folder.State, folder.Listing));
    }

    [Fact]
    public async Task A_share_that_is_not_found_says_nothing_of_its_folders()
    {
        await using var host = new ScriptedHost();
        host.Rewrite = reply => reply.Status == NtStatus.BadNetworkName ? ScriptedReply.Error(NtStatus.ObjectPathNotFound) : reply;
        await using var session = await ConnectAsync(host.Target);

        Assert.Equal(UnknownFolderCause.NoAdminShare, (await session.FolderAsync(Tools with { Path = @"D:\Tools" })).UnknownCause);
    }

    [Fact]
    public async Task A_volume_without_change_times_or_short_names_gives_no_stamp_and_keeps_the_name()
    {
        await using var host = new ScriptedHost { Drive = { Changed = 0, Folders = { ["Long folder name"] = [] } } };
        await using var session = await ConnectAsync(host.Target);

        var folder = await session.FolderAsync(Tools with { Path = @"C:\Long folder name", ShortPath = true });

        Assert.Null(folder.Listing!.Stamp);
        Assert.Equal(folder.Path, folder.ShortPath);
    }
}
