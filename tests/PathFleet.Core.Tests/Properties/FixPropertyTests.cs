using CsCheck;
using PathFleet.Core.Commands;
using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Tests.Properties;

public class FixPropertyTests
{
    private const int Cases = 400;

    /// <summary>Those that edit PATH: the other two write a variable and permissions.</summary>
    public static TheoryData<string> Kinds => [.. FixKinds.All.Select(info => info.Kind).Except([FixKinds.Set, FixKinds.SecureFolder])];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_fix_run_twice_changes_nothing_more(string kind) => ForEachChange(kind, (fix, plan) =>
    {
        var again = MessyHosts.With(plan.After).Plan(fix);

        Assert.Equal(plan.After, again.After);
    });

    [Theory]
    [InlineData(FixKinds.RemoveDuplicates)]
    [InlineData(FixKinds.RemoveEmpty)]
    [InlineData(FixKinds.RemoveInvalid)]
    [InlineData(FixKinds.Remove)]
    public void A_removal_leaves_the_other_entries_and_the_type_as_they_were(string kind) => ForEachChange(kind, (_, plan) =>
    {
        Assert.True(IsSubsequence(Entries(plan.After), Entries(plan.Before)));
        Assert.Equal(plan.Before!.Type, plan.After!.Type);
    });

    [Theory]
    [InlineData(FixKinds.Add)]
    [InlineData(FixKinds.RestoreWindowsEntries)]
    [InlineData(FixKinds.FixType)]
    public void An_addition_leaves_the_other_entries_as_they_were(string kind) =>
        ForEachChange(kind, (_, plan) => Assert.True(IsSubsequence(Entries(plan.Before), Entries(plan.After))));

    [Theory]
    [InlineData(FixKinds.Move)]
    [InlineData(FixKinds.Replace)]
    [InlineData(FixKinds.Remove)]
    [InlineData(FixKinds.RepairEntries)]
    [InlineData(FixKinds.TrimBackslashes)]
    [InlineData(FixKinds.Shorten)]
    public void Entries_that_a_fix_does_not_name_keep_their_spelling_and_order(string kind) => ForEachChange(kind, (fix, plan) =>
    {
        var path = PathAnalysis.Of(MessyHosts.With(plan.Before).Observe(new() { Fixes = [fix] }));
        var unnamed = path.Entries.Where(entry => !entry.IsBlank && kind switch
        {
            FixKinds.RepairEntries => entry.Folders.All(folder => folder.IsSearched),
            FixKinds.TrimBackslashes => !entry.Raw.EndsWith('\\'),
            FixKinds.Shorten => !entry.Raw.Contains(' ') && !entry.Raw.Contains(".."),
            _ => !path.Reader.Read(fix.Entry!).Means(entry) && entry.Raw != fix.With,
        });

        Assert.True(IsSubsequence([.. unnamed.Select(entry => entry.Raw)], Entries(plan.After)));
    });

    [Fact]
    public void Reorder_loses_and_respells_no_entry() =>
        ForEachChange(FixKinds.Reorder, (_, plan) => Assert.Equal(Entries(plan.Before).Order(StringComparer.Ordinal), Entries(plan.After).Order(StringComparer.Ordinal)));

    [Fact]
    public void The_default_clean_up_never_changes_what_a_command_resolves_to() => MessyHosts.Values.Holds(3 * Cases, value =>
    {
        var plan = MessyHosts.With(value).Plan(FixKinds.DefaultCleanUp);

        Assert.Empty(plan.CommandChanges);
        Assert.Equal(Winners(value), Winners(plan.After));
    });

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_plans_command_changes_are_those_that_a_new_look_at_the_host_finds(string kind) => ForEachChange(kind, (_, plan) =>
    {
        var (before, after) = (Winners(plan.Before), Winners(plan.After));
        var changed = before.Keys.Union(after.Keys).Where(name => before.GetValueOrDefault(name) != after.GetValueOrDefault(name));

        Assert.Equal(changed.Order(StringComparer.Ordinal), plan.CommandChanges.Select(change => change.Command));
    });

    private static void ForEachChange(string kind, Action<Fix, HostPlan> property)
    {
        var changes = 0;
        Gen.Select(MessyHosts.Values, MessyHosts.Fixes(kind)).Holds(Cases, input =>
        {
            if (MessyHosts.With(input.Item1).Plan(input.Item2) is { Outcome: PlanOutcome.Changed } plan)
            {
                changes++;
                property(input.Item2, plan);
            }
        });

        Assert.True(changes > Cases / 20, $"Only {changes} cases changed anything.");
    }

    /// <summary>What each name finds, for every launcher.</summary>
    private static Dictionary<string, string> Winners(StoredValue? value)
    {
        var observation = MessyHosts.With(value).Observe();
        var resolver = CommandResolver.For(PathAnalysis.Of(observation));
        var files = observation.Folders.SelectMany(folder => folder.Listing?.Files ?? []).Select(file => file.ToLowerInvariant());
        var winners = new Dictionary<string, string>();
        foreach (var name in files.Select(file => CommandResolver.IsLibrary(file) ? file : Path.GetFileNameWithoutExtension(file)))
        {
            string?[] found = [resolver.Resolve(name).Winner, .. Enum.GetValues<Launcher>().Select(launcher => resolver.FileOf(name, launcher))];
            if (found.Any(file => file is not null))
            {
                winners[name] = string.Join('|', found).ToUpperInvariant();
            }
        }

        return winners;
    }

    // An empty entry that ends up last reads as the final semicolon.
    private static List<string> Entries(StoredValue? value) => [.. PathText.Split(value!.Text).Where(entry => entry.Length > 0)];

    private static bool IsSubsequence(List<string> part, List<string> whole) =>
        whole.Aggregate(0, (matched, entry) => matched < part.Count && part[matched] == entry ? matched + 1 : matched) == part.Count;
}
