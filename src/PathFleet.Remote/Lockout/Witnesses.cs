namespace PathFleet.Remote.Lockout;

internal enum Testimony
{
    /// <summary>No host is known to have accepted the credential.</summary>
    NoWitness,
    NoAnswer,
    Accepted,
    Rejected,
}

/// <summary>
/// Hosts that have accepted a credential before, and so can tell a stale host from a stale password. Several are dialled at once,
/// since any may be switched off, but they log on one at a time and only until one gives an answer.
/// </summary>
/// <param name="findEarlier">Gives witnesses from earlier runs. Asked only when one is needed.</param>
internal sealed class Witnesses(IHostConnector connector, Func<CancellationToken, Task<IReadOnlyList<HostTarget>>> findEarlier)
{
    private const int Kept = 8;

    private readonly Lock _lock = new();
    private readonly List<HostTarget> _recent = [];
    private readonly HashSet<(string Address, int? Port)> _discredited = [];

    public void Add(HostTarget target)
    {
        lock (_lock)
        {
            _discredited.Remove(PlaceOf(target));
            _recent.RemoveAll(known => PlaceOf(known) == PlaceOf(target));
            _recent.Insert(0, target);
            if (_recent.Count > Kept)
            {
                _recent.RemoveAt(Kept);
            }
        }
    }

    public void Discredit(HostTarget target)
    {
        lock (_lock)
        {
            _discredited.Add(PlaceOf(target));
        }
    }

    /// <summary>Costs at most one failed logon, which is recorded in <paramref name="trial"/>, as is a success.</summary>
    public async Task<Testimony> AskAsync(ILogonTrial trial, CancellationToken cancellationToken)
    {
        var recent = await AskAsync(Credible(_recent), trial, cancellationToken);
        if (recent is Testimony.Accepted or Testimony.Rejected)
        {
            return recent;
        }

        var earlier = await AskAsync(Credible(await findEarlier(cancellationToken)), trial, cancellationToken);
        return earlier == Testimony.NoWitness ? recent : earlier;
    }

    private static (string, int?) PlaceOf(HostTarget target) => (target.Address, target.Port);

    private List<HostTarget> Credible(IEnumerable<HostTarget> targets)
    {
        lock (_lock)
        {
            return [.. targets.Where(target => !_discredited.Contains(PlaceOf(target))).DistinctBy(PlaceOf)];
        }
    }

    private async Task<Testimony> AskAsync(List<HostTarget> targets, ILogonTrial trial, CancellationToken cancellationToken)
    {
        if (targets.Count == 0)
        {
            return Testimony.NoWitness;
        }

        using var hearing = new Hearing(trial, cancellationToken);
        await Task.WhenAll(targets.Select(target => CallAsync(target, hearing)));
        cancellationToken.ThrowIfCancellationRequested();
        if (hearing.Speaker is { } speaker)
        {
            Action<HostTarget> note = hearing.Testimony == Testimony.Accepted ? Add : Discredit;
            note(speaker);
        }

        return hearing.Testimony;
    }

    private async Task CallAsync(HostTarget target, Hearing hearing)
    {
        try
        {
            await using var session = await connector.ConnectAsync(target, hearing.GateFor(target), hearing.Over);
        }
        catch (Exception exception) when (exception is HostException or OperationCanceledException)
        {
            // Only the logon matters, and the hearing has seen that.
        }
    }
}
