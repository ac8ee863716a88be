using Microsoft.Extensions.Time.Testing;
using PathFleet.Remote.Security.Kerberos;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.Security;

public sealed class DomainControllersTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly FakeTimeProvider _time = new();
    private int _attempts;

    [Fact]
    public async Task Only_the_first_logons_wait_for_a_silent_domain_and_a_late_answer_is_taken()
    {
        var answer = new TaskCompletionSource<bool>();
        var controllers = new DomainControllers(_ => answer.Task.Result, Patience, _time);

        var first = AskAsync(controllers);
        _time.Advance(Patience);
        Assert.False(await first);
        Assert.False(await AskAsync(controllers));

        answer.SetResult(true);
        using var guard = new CancellationTokenSource(Patient.ReplyTimeout);
        while (!await AskAsync(controllers))
        {
            await Task.Delay(10, guard.Token);
        }
    }

    [Fact]
    public async Task A_failure_that_was_slow_to_come_is_remembered_from_its_end()
    {
        var controllers = new DomainControllers(FailSlowly, patience: TimeSpan.FromHours(1), _time);

        await AskAsync(controllers);
        await AskAsync(controllers);
        Assert.Equal(1, _attempts);

        _time.Advance(DomainControllers.Remembered);
        await AskAsync(controllers);
        Assert.Equal(2, _attempts);
    }

    private static Task<bool> AskAsync(DomainControllers controllers) => controllers.AnswerAsync("LAB.TEST", "admin@LAB.TEST", Cancel);

    private bool FailSlowly(string principal)
    {
        _attempts++;
        _time.Advance(DomainControllers.Remembered * 2);
        return false;
    }
}
