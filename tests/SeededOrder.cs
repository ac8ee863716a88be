using System.Security.Cryptography;
using System.Text;
using PathFleet.Testing;
using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer<SeededOrder>]
[assembly: TestClassOrderer<SeededOrder>]
[assembly: TestMethodOrderer<SeededOrder>]
[assembly: TestCaseOrderer<SeededOrder>]

namespace PathFleet.Testing;

/// <summary>
/// Shuffles the tests by their names and <c>PATHFLEET_TEST_ORDER</c> alone. xUnit's own order follows the checkout's path, so
/// a test that depends on an earlier one could pass in one clone and fail in another.
/// </summary>
internal sealed class SeededOrder : ITestCollectionOrderer, ITestClassOrderer, ITestMethodOrderer, ITestCaseOrderer
{
    private static readonly string? Seed = Environment.GetEnvironmentVariable("PATHFLEET_TEST_ORDER");

    // The id in a class's own collection is made from the path too.
    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> testCollections)
        where T : ITestCollection => Shuffle(testCollections, collection => collection.TestCollectionDisplayName.Split(" (id: ")[0]);

    public IReadOnlyCollection<T?> OrderTestClasses<T>(IReadOnlyCollection<T?> testClasses)
        where T : ITestClass => Shuffle(testClasses, type => type?.TestClassName);

    public IReadOnlyCollection<T?> OrderTestMethods<T>(IReadOnlyCollection<T?> testMethods)
        where T : ITestMethod => Shuffle(testMethods, method => method?.MethodName);

    public IReadOnlyCollection<T> OrderTestCases<T>(IReadOnlyCollection<T> testCases)
        where T : ITestCase => Shuffle(testCases, testCase => testCase.TestCaseDisplayName);

    private static List<T> Shuffle<T>(IEnumerable<T> items, Func<T, string?> name) =>
        [.. items.OrderBy(item => BitConverter.ToUInt64(SHA256.HashData(Encoding.UTF8.GetBytes($"{Seed}:{name(item)}"))))];
}
