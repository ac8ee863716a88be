using PathFleet.Core.Paths;
using PathFleet.Lab;
using PathFleet.Remote.RemoteRegistry;
using PathFleet.Remote.Smb;
using PathFleet.Remote.Tests.RemoteRegistry.Scripted;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.RemoteRegistry;

public sealed class FallBackTests : IAsyncDisposable
{
    private static readonly FolderQuery System32 = new(@"C:\System32") { Listing = true, Security = true };
    private static readonly string[] Files = [.. Enumerable.Range(0, 2000).Select(n => $"library-{n}.dll")];

    private readonly ScriptedHost _host = new() { Drive = { Folders = { ["System32"] = Files } } };
    private readonly CountingGate _gate = new();

    public ValueTask DisposeAsync() => _host.DisposeAsync();

    [Theory]
    [InlineData((int)SmbCommand.Create, 1, (uint)NtStatus.InsufficientResources)]
    [InlineData((int)SmbCommand.Ioctl, 1, (uint)NtStatus.PipeDisconnected)]
    [InlineData((int)SmbCommand.Ioctl, 2, (uint)NtStatus.PipeDisconnected)]
    [InlineData((int)SmbCommand.Ioctl, 4, (uint)NtStatus.PipeBroken)]
    [InlineData((int)SmbCommand.Ioctl, 3, (uint)NtStatus.Success)]
    public async Task A_pipe_that_fails_once_costs_one_more_logon_and_no_read(int command, int number, uint status)
    {
        await using var session = await OpenAsync(_gate);
        FailOnce((SmbCommand)command, number, (NtStatus)status);

        Assert.Equal(StockWindows.Path, (await session.PathAsync())!.Text);
        Assert.Equal(Files, (await session.FolderAsync(System32)).Listing?.Files);
        Assert.Equal((2, true), (_gate.Logons, session.Connection!.NeedsPlainMode));
        Assert.Contains(status == 0 ? "malformed" : $"0x{status:X8}", session.Connection.PlainReason);
    }

    [Theory]
    [InlineData((int)SmbCommand.Create, 1)]
    [InlineData((int)SmbCommand.QueryInfo, 1)]
    [InlineData((int)SmbCommand.QueryDirectory, 1)]
    [InlineData((int)SmbCommand.QueryDirectory, 3)]
    public async Task A_host_that_is_once_short_of_resources_still_gives_the_whole_folder(int command, int number)
    {
        await using var session = await OpenAsync(_gate);
        FailOnce((SmbCommand)command, number, NtStatus.InsufficientResources);

        var folder = await session.FolderAsync(System32);

        Assert.Equal(Files, folder.Listing?.Files);
        Assert.NotNull(folder.SecurityDescriptor);
        Assert.True(session.Connection!.NeedsPlainMode);
    }

    [Theory]
    [InlineData((uint)NtStatus.InvalidParameter)]
    [InlineData((uint)NtStatus.NotSupported)]
    [InlineData((uint)NtStatus.FileClosed)]
    public async Task A_host_that_refuses_compounds_is_read_without_them(uint status)
    {
        _host.CompoundRefusal = (NtStatus)status;
        await using var session = await OpenAsync(_gate);

        Assert.Equal(Files, (await session.FolderAsync(System32)).Listing?.Files);
    }

    [Fact]
    public async Task Reads_that_overlap_share_one_new_logon()
    {
        await using var session = await OpenAsync(_gate);
        _host.Rewrite = reply => reply.Command == SmbCommand.Ioctl && _gate.Logons == 1 ? ScriptedReply.Error(NtStatus.PipeBroken) : reply;

        var folder = session.FolderAsync(System32);
        var paths = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => session.PathAsync()));

        Assert.All(paths, path => Assert.Equal(StockWindows.Path, path!.Text));
        Assert.Equal(Files, (await folder).Listing?.Files);
        Assert.Equal(2, _gate.Logons);
    }

    [Fact]
    public async Task A_read_that_fails_in_both_modes_is_tried_twice_and_the_host_is_not_marked()
    {
        _host.Registry.Fault = 0x1C010003;
        await using var session = await OpenAsync(_gate);

        var error = await Assert.ThrowsAsync<HostException>(session.PathAsync);
        await Assert.ThrowsAsync<HostException>(session.PathAsync);

        Assert.Matches("0x1C010003.*plain mode", error.Message);
        Assert.Equal((2, false), (_gate.Logons, session.Connection!.NeedsPlainMode));
    }

    [Fact]
    public async Task A_gate_that_refuses_the_second_logon_is_asked_only_once()
    {
        var gate = new CountingGate { Allowed = 1 };
        await using var session = await OpenAsync(gate);
        FailOnce(SmbCommand.Ioctl, 1, NtStatus.PipeDisconnected);

        var error = await Assert.ThrowsAsync<HostException>(session.PathAsync);
        await Assert.ThrowsAsync<HostException>(session.PathAsync);

        Assert.Equal((HostErrorKind.CredentialSuspended, 2), (error.Kind, gate.Logons));
    }

    [Fact]
    public async Task A_write_whose_pipe_breaks_is_not_sent_again()
    {
        await using var session = await OpenAsync(_gate);
        FailOnce(SmbCommand.Ioctl, 4, NtStatus.PipeDisconnected);

        await Assert.ThrowsAsync<HostException>(() =>
            session.WriteValueAsync(KeyPath.MachineEnvironment, "Path", StoredValue.FromText("new"), createKey: false, Cancel));

        Assert.Equal("new", (await session.PathAsync())!.Text);
        Assert.Equal((1, 1), (_host.Registry.Calls.Count(call => call == ScriptedRegistry.SetValue), _gate.Logons));
    }

    [Fact]
    public async Task A_denial_or_a_missing_folder_is_an_answer_and_is_not_tried_again()
    {
        _host.Registry.Fault = 5;
        await using var session = await OpenAsync(_gate);

        await Assert.ThrowsAsync<HostException>(session.PathAsync);
        await session.ReadFoldersAsync(
            [System32 with { Path = @"C:\Gone\bin" }, System32 with { Path = @"D:\", ShortPath = true }], Cancel);

        Assert.Equal((1, null), (_gate.Logons, session.Connection!.PlainReason));
    }

    private Task<IHostSession> OpenAsync(ILogonGate gate) =>
        new RemoteRegistryConnector(Patient, TimeProvider.System).ConnectAsync(_host.Target, gate, Cancel);

    private void FailOnce(SmbCommand command, int number, NtStatus status)
    {
        var seen = 0;
        _host.Rewrite = reply => reply.Command == command && ++seen == number ? ScriptedReply.Error(status) : reply;
    }
}
