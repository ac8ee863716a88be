using PathFleet.Core.Observations;
using PathFleet.Core.Securing;
using PathFleet.Core.Security;
using PathFleet.Remote.Permissions;
using PathFleet.Remote.Smb;
using PathFleet.Remote.Tests.RemoteRegistry.Scripted;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.Permissions;

/// <summary>Samba follows its links out of the client's sight, so these run against the scripted host.</summary>
public sealed class LinkTests
{
    [Theory]
    [InlineData(@"C:\Apps\junction", FileKind.Link, @"C:\Real\v2")]
    [InlineData(@"C:\Apps\absolute", FileKind.Link, @"D:\Real")]
    [InlineData(@"C:\Apps\relative", FileKind.Link, @"C:\Real")]
    [InlineData(@"C:\Apps\remote", FileKind.Link, null)]
    [InlineData(@"C:\Apps\volume", FileKind.Mount, null)]
    [InlineData(@"C:\Apps\relative\v2", FileKind.Unknown, null)]
    public async Task A_link_is_read_as_itself_and_is_never_listed_or_written(string path, FileKind kind, string? target)
    {
        var writes = 0;
        await using var host = new ScriptedHost
        {
            Drive =
            {
                Folders = { ["Apps"] = [], ["Real"] = [], [@"Real\v2"] = ["tool.exe"] },
                Junctions = { [@"Apps\junction"] = @"Real\v2", [@"Apps\volume"] = @"\??\Volume{00000000-0000-0000-0000-000000000000}\" },
                SymbolicLinks =
                    { [@"Apps\absolute"] = @"\??\D:\Real", [@"Apps\relative"] = @"..\Real", [@"Apps\remote"] = @"\??\UNC\server\share" },
            },
            Rewrite = reply =>
            {
                writes += reply.Command == SmbCommand.SetInfo ? 1 : 0;
                return reply.Command == SmbCommand.QueryInfo && reply.Body.Length == 8 + ScriptedFolder.Descriptor.Length
                    ? ScriptedFolder.Output(FileAcl.Parse("O:BUD:").ToBytes())
                    : reply;
            },
        };
        await using var session = await ConnectAsync(host.Target);
        var step = new AclStep(path, FileAcl.Parse("O:BUD:"), FileAcl.Parse("O:BAD:"));

        var found = Assert.Single(await session.Files!.ReadAsync([new FileQuery(path, IsFolder: true) { Children = true }], Cancel));
        await session.Files.ReplaceAsync([step], Cancel);

        Assert.Equal((kind, target, null, 0), (found.Kind, found.LinkTarget, found.Children, writes));
        await session.Files.ReplaceAsync([step with { Path = @"C:\Real" }], Cancel);
        Assert.Equal(1, writes);
    }
}
