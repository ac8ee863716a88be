namespace PathFleet.Remote.Security.Kerberos;

/// <summary>
/// Knows whether a realm's controllers answer. Where port 88 is dropped, the library takes far longer to give up than a logon
/// can wait, and a logon that is given up on may yet have its password judged. So the question is asked first, without one.
/// </summary>
/// <param name="isAnswered">Asks for a principal, and blocks.</param>
internal sealed class DomainControllers(Func<string, bool> isAnswered, TimeSpan patience, TimeProvider time)
{
    /// <summary>Counted from the end of an attempt, which can itself take longer.</summary>
    public static readonly TimeSpan Remembered = TimeSpan.FromMinutes(1);

    private readonly Dictionary<string, Attempt> _byRealm = [];

    /// <summary>One attempt serves every logon, and only those in its first moments wait for it.</summary>
    public async Task<bool> AnswerAsync(string realm, string principal, CancellationToken cancellationToken)
    {
        var attempt = AttemptFor(realm, principal);
        var left = patience - time.GetElapsedTime(attempt.StartedAt);
        try
        {
            var outcome = await attempt.Outcome.WaitAsync(left > TimeSpan.Zero ? left : TimeSpan.Zero, time, cancellationToken);
            return outcome.IsAnswered;
        }
        catch (TimeoutException)
        {
            return false;
        }
    }

    /// <summary>Forgets that the realm answered, once it has failed to.</summary>
    public void Doubt(string realm)
    {
        lock (_byRealm)
        {
            if (_byRealm.GetValueOrDefault(realm)?.Outcome is { IsCompletedSuccessfully: true, Result.IsAnswered: true })
            {
                _byRealm.Remove(realm);
            }
        }
    }

    private Attempt AttemptFor(string realm, string principal)
    {
        lock (_byRealm)
        {
            if (_byRealm.TryGetValue(realm, out var known) && !IsStale(known.Outcome))
            {
                return known;
            }

            var startedAt = time.GetTimestamp();
            var outcome = Task.Factory.StartNew(
                () => new Outcome(isAnswered(principal), time.GetTimestamp()),
                CancellationToken.None,
                TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
                TaskScheduler.Default);
            return _byRealm[realm] = new Attempt(startedAt, outcome);
        }
    }

    private bool IsStale(Task<Outcome> outcome) =>
        outcome.IsFaulted || (outcome.IsCompletedSuccessfully && time.GetElapsedTime(outcome.Result.EndedAt) >= Remembered);

    private sealed record Attempt(long StartedAt, Task<Outcome> Outcome);

    private sealed record Outcome(bool IsAnswered, long EndedAt);
}
