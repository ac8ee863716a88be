using Microsoft.Extensions.Caching.Memory;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Summary;

/// <summary>
/// Keeps what was worked out from every row of a large plan, whose page asks again every few seconds. A plan never changes, so all that
/// can be out of date is the tags of its hosts.
/// </summary>
internal sealed class LargePlanMemory : IDisposable
{
    private const int LeastHosts = 2000;
    private const int MostAnswers = 16;

    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(10);

    private readonly MemoryCache _answers = new(new MemoryCacheOptions { SizeLimit = MostAnswers, CompactionPercentage = 0.5 });

    /// <param name="circumstances">Whatever else the answer depends on.</param>
    public async Task<T> RecallAsync<T>(Change change, string circumstances, Func<Task<T>> workOut)
        where T : class
    {
        if (change.Digest is null || change.HostsToWrite < LeastHosts)
        {
            return await workOut();
        }

        var options = new MemoryCacheEntryOptions { Size = 1, AbsoluteExpirationRelativeToNow = Lifetime };
        return (await _answers.GetOrCreateAsync((typeof(T), change.Digest, circumstances), _ => workOut(), options))!;
    }

    public void Dispose() => _answers.Dispose();
}
