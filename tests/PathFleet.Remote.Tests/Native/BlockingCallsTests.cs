using Microsoft.Extensions.Time.Testing;
using PathFleet.Remote.Cim;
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
    public async Task A_query_may_take_longer_than_the_limit_while_its_rows_keep_coming()
    {
        var time = new FakeTimeProvider();

        var rows = await new BlockingCalls(Limit, time).ListAsync("web1", () => QueryLimits.Within(Rows(time).Take(10), time), Cancel);

        Assert.Equal(10, rows.Count);
    }

    [Fact]
    public async Task A_query_that_never_ends_fails_alone_and_the_host_is_still_asked()
    {
        var time = new FakeTimeProvider();
        var calls = new BlockingCalls(Limit, time);

        await Assert.ThrowsAsync<CimFaultException>(() => calls.ListAsync("web1", () => QueryLimits.Within(Rows(time), time), Cancel));

        Assert.Equal(1, await calls.RunAsync("web1", () => 1, Cancel));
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

    private static IEnumerable<CimObject> Rows(FakeTimeProvider time)
    {
        while (true)
        {
            time.Advance(Limit * 0.8);
            yield return new CimObject([]);
        }
    }
}
