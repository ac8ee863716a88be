using PathFleet.Lab;
using PathFleet.Remote.Observing;
using PathFleet.Remote.Smb;
using PathFleet.Remote.Tests.RemoteRegistry.Scripted;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.RemoteRegistry;

public sealed class PlainModeTests
{
    [Fact]
    public async Task The_fast_mode_opens_and_binds_apart()
    {
        await using var host = new ScriptedHost { CompoundRefusal = NtStatus.InvalidParameter };
        await using var session = await ConnectAsync(host.Target);

        Assert.Equal(StockWindows.Path, (await session.PathAsync())!.Text);
        Assert.Null(session.Connection!.PlainReason);
    }

    [Fact]
    public async Task An_audit_leaves_a_cold_Samba_free_for_the_next_client()
    {
        await using var host = await SambaHost.StartAsync(Cancel);
        await using var first = await ConnectAsync(host.Target());
        await HostObserver.ObserveAsync(first, new ObserveOptions(), Cancel);

        await using var second = await ConnectAsync(host.Target(), new ConnectionOptions());

        Assert.Equal(StockWindows.Path, (await second.PathAsync())!.Text);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Plain_mode_reads_Samba_as_the_fast_mode_does_on_one_pipe_with_one_request_at_a_time(bool bySetting)
    {
        await using var host = await SambaHost.StartAsync(Cancel);
        await (SampleHost.LivedIn(10) with { System32Files = 1000 }).SeedAsync(host, Cancel);
        await using var relay = host.StartRelay();
        var (waiting, overlaps, pipeOpens) = (0, 0, 0);
        relay.Intercept = message =>
        {
            var header = SmbHeader.Read(message.Bytes);
            var underWay = header.IsInterim ? 0 : Interlocked.Add(ref waiting, message.IsRequest ? 1 : -1);
            overlaps += underWay > 1 || header.NextCommand != 0 ? 1 : 0;
            pipeOpens += message.IsRequest && message.Bytes.AsSpan().IndexOf("w\0i\0n\0r\0e\0g\0"u8) > 0 ? 1 : 0;
            return RelayAction.Forward;
        };
        var options = Patient;
        options.PlainMode = bySetting;
        await using var plain = await ConnectAsync(host.Target(via: relay) with { PlainMode = !bySetting }, options);
        await using var fast = await ConnectAsync(host.Target());

        var (plainly, quickly) = (await ContentAsync(plain), await ContentAsync(fast));

        Assert.Equal(quickly, plainly);
        Assert.Equal((0, 1), (overlaps, pipeOpens));
        Assert.Equal(bySetting, plain.Connection!.PlainReason!.Contains("PathFleet:Connection:PlainMode"));
        Assert.False(plain.Connection.NeedsPlainMode);
    }

    [Fact]
    public async Task A_long_value_written_in_plain_mode_is_what_impacket_reads()
    {
        await using var host = await SambaHost.StartAsync(Cancel);
        var value = Core.Paths.StoredValue.FromText(string.Concat(Enumerable.Range(0, 4000).Select(n => $"{n:D4};")));
        await using var session = await ConnectAsync(host.Target() with { PlainMode = true });

        await session.WriteValueAsync(KeyPath.MachineEnvironment, "Path", value, createKey: false, Cancel);

        Assert.Equal(value, await host.ReadPathAsync(Cancel));
        Assert.Equal(value, await session.PathAsync());
    }

    private static async Task<List<string>> ContentAsync(IHostSession session)
    {
        var observation = (await HostObserver.ObserveAsync(session, new ObserveOptions(), Cancel)).Observation;
        var folders = observation.Folders.Select(folder =>
            $"{folder.Path} {folder.State} {folder.SecurityDescriptor?.Length} {string.Join(' ', folder.Listing?.Files ?? [])}");
        return [observation.Path!.Text, .. observation.Users!.Select(user => $"{user.Sid} {user.Path?.Text}"), .. folders];
    }
}
