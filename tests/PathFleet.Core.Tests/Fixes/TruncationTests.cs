using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;
using PathFleet.Core.Policy;
using PathFleet.Core.Rules;
using PathFleet.Remote.Demo;

namespace PathFleet.Core.Tests.Fixes;

public class TruncationTests
{
    private const string Stump = @"C:\Backup Ag";

    private static readonly string Filler = @"C:\".PadRight(1024 - $@"{Stock};C:\Gone;C:\Windows;;{Stump}".Length, 'x');
    private static readonly string Cropped = $@"{Stock};C:\Gone;C:\Windows;{Filler};{Stump}";
    private static readonly string Cleaned = $"{Stock};{Filler};{Stump}";

    [Fact]
    public void A_clean_up_keeps_the_cut_entry_and_says_why_but_remove_takes_it()
    {
        var plan = Server(Cropped).Plan(FixKinds.DefaultCleanUp);

        Assert.Equal(Cleaned, plan.After!.Text);
        Assert.Contains("shows where this PATH was cut off", Assert.Single(plan.Notes));
        Assert.EndsWith(Filler, Server(Cropped).After(new Fix(FixKinds.Remove) { Entry = Stump }));
    }

    [Fact]
    public void The_only_fix_that_findings_offer_for_the_cut_entry_is_the_restore() =>
        Assert.Equal([FixKinds.Restore], Server(Cropped).Audit().Where(finding => finding.Entry == 8).Select(finding => finding.Fix).OfType<string>());

    [Fact]
    public void A_known_cut_outlasts_the_length_that_showed_it()
    {
        var host = Server($@"{Cleaned};C:\Later");

        Assert.Equal(6, Auditor.Audit(PathAnalysis.Of(host.Observe()), PathPolicy.Default, null, Stump).Only("truncated").Entry);
        Assert.Equal(PlanOutcome.Unchanged, host.Plan(new Fix(FixKinds.RemoveInvalid) { CutEntry = Stump }).Outcome);
    }

    [Fact]
    public void A_cut_is_found_although_an_installer_has_added_to_the_value_since() =>
        Assert.Equal(8, Server($@"{Cropped};C:\Later").Audit(earlier: $@"{Cropped}ent;C:\Lost").Only("truncated").Entry);

    [Theory]
    [InlineData(@"C:\Backup Agent;C:\Elsewhere;Z:\Unseen;C:\Later", @"C:\Backup Agent;C:\Later")]
    [InlineData(@"C:\Later", $@"{Stump};C:\Later")]
    public void Similar_hosts_give_only_folders_that_exist_here(string theirs, string tail)
    {
        var fix = new Fix(FixKinds.Restore) { From = Fix.SimilarHosts, Source = StoredValue.FromText($"{Stock};{theirs}") };

        Assert.Equal(Cropped[..^Stump.Length] + tail, Server(Cropped).After(fix));
    }

    [Theory]
    [InlineData(@"C:\", true)]
    [InlineData(@"C:\Program Files\", true)]
    [InlineData(@"C:\Vendor", true)]
    [InlineData(@"C:\Python", false)]
    [InlineData(@"C:\Later", false)]
    public void A_cut_between_two_names_is_found_where_the_folder_only_leads_to_others(string last, bool truncated)
    {
        var start = $@"{Stock};C:\Vendor\One;C:\Python\Scripts;C:\";
        var path = $"{start.PadRight(1024 - last.Length - 1, 'x')};{last}";
        var host = Host(path, @"C:\Program Files", @"C:\Vendor\One", @"C:\Later").AddFolder(@"C:\Python", "python.exe");

        Assert.Equal(truncated, host.Rules().Contains("truncated"));
    }

    [Fact]
    public void A_known_cut_in_a_folder_that_exists_lasts_until_a_restore_completes_it()
    {
        const string Whole = $@"{Stock};C:\Program Files\Backup";
        var host = Host($@"{Stock};C:\Program Files\", @"C:\Program Files\Backup");
        var restore = new Fix(FixKinds.Restore) { Source = StoredValue.FromText(Whole), CutEntry = @"C:\Program Files\" };

        Assert.Equal(5, Auditor.Audit(PathAnalysis.Of(host.Observe()), PathPolicy.Default, null, restore.CutEntry).Only("truncated").Entry);
        Assert.Equal(Whole, host.After(restore with { LostOnly = true }));
        Assert.Equal(Whole, host.After(restore with { From = Fix.SimilarHosts }));
    }

    private static SimulatedHost Server(string path) => Host(path, Filler, @"C:\Backup Agent", @"C:\Later");
}
