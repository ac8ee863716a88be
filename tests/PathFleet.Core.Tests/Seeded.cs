using CsCheck;

namespace PathFleet.Core.Tests;

internal static class Seeded
{
    /// <summary>The same cases in every run. CsCheck's own seed fixes only the first.</summary>
    public static void Holds<T>(this Gen<T> cases, int count, Action<T> property)
    {
        var random = new PCG(1, ulong.TryParse(Environment.GetEnvironmentVariable("PATHFLEET_TEST_SEED"), out var seed) ? seed : 2047);
        for (var i = 0; i < count; i++)
        {
            var input = cases.Generate(random, null, out _);
            if (Record.Exception(() => property(input)) is { } failure)
            {
                throw new InvalidOperationException($"Case {i} failed: {Check.Print(input)}", failure);
            }
        }
    }
}
