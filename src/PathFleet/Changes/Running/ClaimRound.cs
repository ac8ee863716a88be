using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Running;

/// <summary>The hosts that one turn takes, within its free places. No two writers, of any change on any node, ever hold one machine.</summary>
/// <param name="held">Every row that is claimed or has an intent.</param>
/// <param name="passOver">Rows that must not be taken in this turn.</param>
internal sealed class ClaimRound(Guid node, IReadOnlyCollection<ChangeHost> held, HashSet<long> passOver, Dictionary<Lane, int> freePlaces)
{
    // An interrupted write keeps its machine until it is settled, or known to be in doubt.
    private readonly HashSet<string> _busy =
    [
        .. held.Where(row => row.Work != HostWork.Plan && (row.ClaimedBy is not null || row is { Intent: not null, RetryAt: null }))
            .Select(row => row.Machine!),
    ];

    private readonly ILookup<string?, ChangeHost> _inDoubt = held.Where(row => row.RetryAt is not null).ToLookup(row => row.Machine);

    public List<HostJob> Jobs { get; } = [];

    public string[] BusyMachines => [.. _busy];

    public int Free(Lane lane) => freePlaces[lane];

    public long[] Unsettled(Func<ChangeHost, bool> which) =>
        [.. held.Where(row => row is { Intent: not null, ClaimedBy: null } && which(row)).Select(row => row.Id)];

    public void TryTake(HostJob job)
    {
        var row = job.Row;
        if (row.ClaimedBy is not null || passOver.Contains(row.Id))
        {
            return;
        }

        var holdsItsMachine = row is { Intent: not null, RetryAt: null };
        if (job.Kind != JobKind.Plan && !holdsItsMachine && !_busy.Add(row.Machine!))
        {
            return;
        }

        var startsAWrite = job.Kind == JobKind.Write && row.Intent is null;
        row.ClaimedBy = node;
        freePlaces[job.Lane]--;
        Jobs.Add(job with { BlockedBy = startsAWrite ? _inDoubt[row.Machine].FirstOrDefault()?.ChangeId : null });
    }
}
