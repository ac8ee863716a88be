using System.Diagnostics;

namespace PathFleet.Harness;

internal static class Wait
{
    /// <summary>Far longer than anything should take: it ends a hung test and measures nothing.</summary>
    public static TimeSpan Limit { get; } = TimeSpan.FromMinutes(2);

    public static async Task<T> UntilAsync<T>(Func<Task<T>> read, Func<T, bool> done)
    {
        var clock = Stopwatch.StartNew();
        for (var pause = 10; ; pause = Math.Min(pause * 2, 200))
        {
            var value = await read();
            if (done(value))
            {
                return value;
            }

            await Task.Delay(clock.Elapsed < Limit ? pause : throw new TimeoutException($"Gave up waiting; the last value was {value}"));
        }
    }

    public static Task UntilAsync(Func<bool> done) => UntilAsync(() => Task.FromResult(done()), value => value);
}
