using Microsoft.Extensions.Time.Testing;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.Native;

public sealed class BlockingCallsTests
{
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(30);

    [Fact]
    public async Task A_hung_write_times_out_and_holds_back_later_reads_of_that_host_alone()
    {
        var time = new FakeTimeProvider();
        var calls = new BlockingCalls(Limit, time);
        using var hang = new ManualResetEventSlim();
        var stored = "old";

        var write = calls.RunAsync(
            "web1",
            () =>
            {
                hang.Wait(Cancel);
                stored = "new";
            },
            Cancel);
        time.Advance(Limit);
        var error = await Assert.ThrowsAsync<HostException>(() => write);
        var read = calls.RunAsync("WEB1", () => stored, Cancel);
        var elsewhere = await calls.RunAsync("web2", () => stored, Cancel);
        hang.Set();

        Assert.Equal((HostErrorKind.Timeout, "old", "new"), (error.Kind, elsewhere, await read));
    }

    [Fact]
    public async Task A_logon_that_completes_after_it_was_given_up_on_is_released()
    {
        using var hang = new ManualResetEventSlim();
        using var stop = new CancellationTokenSource();
        var released = new TaskCompletionSource<bool>();

        var logon = new BlockingCalls(Limit, new FakeTimeProvider()).RunAsync("web1", () => hang.Wait(Timeout.Infinite, Cancel), stop.Token, released.SetResult);
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => logon);
        hang.Set();

        Assert.True(await released.Task.WaitAsync(Patient.ReplyTimeout, Cancel));
    }
}
