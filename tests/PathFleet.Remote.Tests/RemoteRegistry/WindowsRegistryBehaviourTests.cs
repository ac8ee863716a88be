using PathFleet.Core.Paths;
using PathFleet.Lab;
using PathFleet.Remote.RemoteRegistry;
using PathFleet.Remote.Smb;
using PathFleet.Remote.Tests.RemoteRegistry.Scripted;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.RemoteRegistry;

public sealed class WindowsRegistryBehaviourTests : IAsyncDisposable
{
    private static readonly KeyQuery WholeEnvironment = new(KeyPath.MachineEnvironment) { AllValues = true };

    private readonly ScriptedHost _host = new();

    private OrderedDictionary<string, StoredValue> Variables => _host.Registry[KeyPath.MachineEnvironment];

    public ValueTask DisposeAsync() => _host.DisposeAsync();

    [Fact]
    public async Task The_pipe_is_tried_again_while_the_service_starts()
    {
        _host.OpensBeforeStart = 2;
        await using var session = await ConnectAsync(_host.Target);

        Assert.Equal(StockWindows.Path, (await session.PathAsync())!.Text);
    }

    [Fact]
    public async Task A_pipe_that_is_absent_in_the_middle_of_the_start_is_not_a_disabled_service()
    {
        _host.OpensBeforeStart = 2;
        _host.Rewrite = reply => reply.Status == NtStatus.PipeNotAvailable && _host.OpensBeforeStart == 0 ? ScriptedReply.Error(NtStatus.ObjectNameNotFound) : reply;
        await using var session = await ConnectAsync(_host.Target);

        Assert.Equal(StockWindows.Path, (await session.PathAsync())!.Text);
    }

    [Fact]
    public async Task Spare_pipes_that_never_open_hold_up_neither_reads_nor_a_write()
    {
        _host.OpensAnswered = 1;
        var value = StoredValue.FromText(@"C:\Windows");
        await using var session = await ConnectAsync(_host.Target);

        var readings = await session.ReadKeysAsync([.. Enumerable.Repeat(WholeEnvironment, 8)], Cancel);
        await session.WriteValueAsync(KeyPath.MachineEnvironment, "Path", value, createKey: false, Cancel);

        Assert.True(_host.OpensAnswered < 0);
        Assert.Equal(Enumerable.Repeat(StockWindows.Path, 8), readings.Select(reading => reading.Find("Path")?.Raw?.Text));
        Assert.Equal(value, Variables["Path"]);
    }

    [Fact]
    public async Task A_session_that_the_host_ended_is_not_blamed_on_signing()
    {
        _host.Rewrite = reply => reply.Command == SmbCommand.Create ? ScriptedReply.Error(NtStatus.UserSessionDeleted) with { Unsigned = true } : reply;

        var error = await FailureAsync(_host.Target);

        Assert.Equal(HostErrorKind.Unreachable, error.Kind);
        Assert.Contains("ended the session", error.Message);
    }

    [Fact]
    public async Task A_service_that_never_starts_is_given_up_on()
    {
        _host.OpensBeforeStart = int.MaxValue;

        var error = await FailureAsync(_host.Target, time: new NoShortWaits());

        Assert.Equal(HostErrorKind.ServiceUnavailable, error.Kind);
        Assert.Contains("did not start", error.Message);
    }

    [Theory]
    [InlineData(true, int.MaxValue, 4280)]
    [InlineData(false, 1000, 4280)]
    [InlineData(true, 1024, 1432)]
    public async Task A_long_value_survives_interim_replies_overflows_and_small_fragments(bool interims, int chunk, int fragment)
    {
        await using var host = new ScriptedHost { SendsInterims = interims, PipeChunk = chunk, FragmentSize = fragment, CreditLimit = 2 };
        var value = StoredValue.FromText(string.Concat(Enumerable.Range(0, 4000).Select(n => $"{n:D4};")));
        await using var session = await ConnectAsync(host.Target);

        await session.WriteValueAsync(KeyPath.MachineEnvironment, "Path", value, createKey: false, Cancel);

        Assert.Equal(value, host.Registry[KeyPath.MachineEnvironment]["Path"]);
        Assert.Equal(value, await session.PathAsync());
    }

    [Fact]
    public async Task A_value_that_outgrows_the_buffer_twice_is_read_whole()
    {
        var sizes = new Queue<int>([70_000, 300_000]);
        _host.Registry.Before = operation =>
        {
            Variables["Path"] = operation == ScriptedRegistry.QueryValue && sizes.TryDequeue(out var size) ? new StoredValue(RegistryType.Binary, new byte[size]) : Variables["Path"];
            return null;
        };
        await using var session = await ConnectAsync(_host.Target);

        Assert.Equal(300_000, (await session.PathAsync())!.Bytes.Length);
    }

    [Fact]
    public async Task A_name_longer_than_the_first_buffer_is_read_whole()
    {
        Variables[new string('n', 2000)] = StoredValue.FromText("x");
        await using var session = await ConnectAsync(_host.Target);

        Assert.Equal(Variables.Keys, (await session.KeyAsync(WholeEnvironment)).Values.Select(value => value.Name));
    }

    [Fact]
    public async Task A_value_deleted_during_the_listing_hides_no_other()
    {
        Variables.Insert(0, "Doomed", StoredValue.FromText("x"));
        _host.Registry.Before = _ =>
        {
            if (_host.Registry.Calls.Count(call => call == ScriptedRegistry.EnumValue) == 2)
            {
                Variables.Remove("Doomed");
            }

            return null;
        };
        await using var session = await ConnectAsync(_host.Target);

        Assert.Equal(["Path"], (await session.KeyAsync(WholeEnvironment)).Values.Select(value => value.Name));
    }

    [Fact]
    public async Task A_backup_is_flushed_and_outlives_a_restart()
    {
        var (key, value) = (KeyPath.Backups.Child("Raw"), StoredValue.FromText("old"));
        await using var session = await ConnectAsync(_host.Target);

        await session.WriteValueAsync(key, "PATH_backup_0", value, createKey: true, Cancel);
        _host.Registry.Restart();

        Assert.Equal(value, _host.Registry[key]["PATH_backup_0"]);
        Assert.Equal([ScriptedRegistry.SetValue, ScriptedRegistry.FlushKey], _host.Registry.Calls[^2..]);
    }

    [Fact]
    public async Task A_failed_flush_fails_the_write()
    {
        _host.Registry.Before = operation => operation == ScriptedRegistry.FlushKey ? (WinregStatus)1016 : null;
        await using var session = await ConnectAsync(_host.Target);

        var error = await Assert.ThrowsAsync<HostException>(() => session.WriteValueAsync(KeyPath.MachineEnvironment, "x", StoredValue.FromText(""), false, Cancel));

        Assert.Contains("1016", error.Message);
    }

    [Fact]
    public async Task A_write_cancelled_while_its_key_opens_is_not_sent()
    {
        using var cancellation = new CancellationTokenSource();
        await using var session = await ConnectAsync(_host.Target);
        _host.Registry.Before = operation =>
        {
            if (operation == ScriptedRegistry.OpenKey)
            {
                cancellation.Cancel();
            }

            return null;
        };

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            session.WriteValueAsync(KeyPath.MachineEnvironment, "Path", StoredValue.FromText("new"), createKey: false, cancellation.Token));

        Assert.Equal(StockWindows.Path, (await session.PathAsync())!.Text);
    }

    [Theory]
    [InlineData(ScriptedRegistry.OpenKey, 5, KeyState.Denied)]
    [InlineData(ScriptedRegistry.EnumValue, 1018, KeyState.Failed)]
    [InlineData(2, 2, KeyState.Failed)]
    public async Task A_refused_read_is_never_an_empty_or_missing_key(int failing, uint status, KeyState state)
    {
        _host.Registry.Before = operation => operation == failing ? (WinregStatus)status : null;
        await using var session = await ConnectAsync(_host.Target);

        Assert.Equal(state, (await session.KeyAsync(WholeEnvironment)).State);
    }

    [Fact]
    public async Task An_RPC_refusal_and_a_shutdown_are_told_from_a_denied_key()
    {
        _host.Registry.Before = _ => WinregStatus.ShuttingDown;
        Assert.Contains("shutting down", (await FailureAsync(_host.Target)).Message);

        _host.Registry.Fault = 5;
        Assert.Contains("RPC layer", (await FailureAsync(_host.Target)).Message);
    }

    [Fact]
    public async Task The_start_time_is_that_of_the_hardware_key_or_unknown()
    {
        await using var session = await ConnectAsync(_host.Target);
        Assert.Null(await session.ReadStartTimeAsync(Cancel));

        _host.Registry[KeyPath.Machine("HARDWARE")].Clear();
        _host.Registry.LastWritten = new DateTimeOffset(2025, 3, 4, 5, 6, 7, TimeSpan.Zero);
        Assert.Equal(_host.Registry.LastWritten, await session.ReadStartTimeAsync(Cancel));
    }

    [Fact]
    public void Calls_are_laid_out_as_the_interface_definition_says()
    {
        const string handle = "00000000" + "09000000000000000000000000000000";
        const string name = "04000400" + "00000200" + "02000000" + "00000000" + "02000000" + "41000000";
        const string emptyClass = "02000200" + "00000200" + "01000000" + "00000000" + "01000000" + "00000000";
        var key = new KeyHandle(0, 9);

        Assert.Equal(
            handle + name + emptyClass + "00000000" + "03000000" + "00000000" + "0000020000000000",
            Convert.ToHexString(WinregCall.CreateKey(key, "A", KeyAccess.Query | KeyAccess.Set).Arguments.Span));
        Assert.Equal(
            handle + name + "02000000" + "03000000" + "61626300" + "03000000",
            Convert.ToHexString(WinregCall.SetValue(key, "A", new StoredValue(RegistryType.ExpandSz, "abc"u8)).Arguments.Span));
        Assert.Equal(
            handle + name + "0000020000000000" + "00000200" + "10000000" + "00000000" + "00000000" + "0000020010000000" + "0000020000000000",
            Convert.ToHexString(WinregCall.QueryValue(key, "A", 16).Arguments.Span));
    }

    /// <summary>Skips the pauses between tries, and keeps the time-outs.</summary>
    private sealed class NoShortWaits : TimeProvider
    {
        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
            base.CreateTimer(callback, state, dueTime > TimeSpan.Zero && dueTime < TimeSpan.FromSeconds(10) ? TimeSpan.FromMilliseconds(1) : dueTime, period);
    }
}
