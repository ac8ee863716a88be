using System.Text.RegularExpressions;
using PathFleet.Cli;
using PathFleet.Lab;

namespace PathFleet.Tests.Manual;

[Trait("Runs", "once")]
public sealed partial class ManualTests
{
    // The packaging tests run the deployment page. The others start the tests and the benchmarks themselves.
    private static readonly string[] NotForTheDemo = ["README.md", "docs/deployment.md", "docs/performance.md", "docs/contributors/"];

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var broken =
            from page in ManualPage.All
            from link in page.Links
            where !Path.Exists(link.File) || (link.Anchor != "" && !ManualPage.At(link.File).Anchors.Contains(link.Anchor))
            select $"{page.Name} links to {ManualPage.At(link.File).Name}#{link.Anchor}";

        AssertNone(broken);
    }

    [Fact]
    public void The_README_lists_every_page()
    {
        var listed = new ManualPage("README.md").Links.Select(link => ManualPage.At(link.File));

        AssertNone(ManualPage.All.Skip(1).Except(listed).Select(page => page.Name));
    }

    [Fact]
    public void Every_command_line_parses()
    {
        var lines = ManualPage.All
            .SelectMany(page => page.Blocks("sh").Concat(page.Blocks("console")))
            .SelectMany(block => CommandLine().Matches(block))
            .Select(line => Word().Matches(line.Groups["arguments"].Value).Select(word => word.Value.Trim('\'')).ToArray())
            .ToList();

        Assert.Contains(lines, words => words is ["doctor", _, "--user", ..]);
        AssertNone(lines.Where(words => Commands.Create().Parse(words).Errors.Count > 0).Select(words => string.Join(' ', words)));
    }

    [Fact]
    public async Task The_shell_examples_run_against_the_demo()
    {
        LabRequirement.RequireLinuxRoot();
        LabRequirement.RequireProgram("jq");
        var setUp = new ManualPage("docs/api.md");
        var start = setUp.Blocks("Running the examples", "console").Single().TrimStart('$', ' ');
        var pages = ManualPage.All
            .Where(page => page != setUp && !NotForTheDemo.Any(name => page.Name.StartsWith(name, StringComparison.Ordinal)))
            .Where(page => page.Blocks("sh").Length > 0)
            .ToList();
        var examples = pages.Select(page => $"echo 'Running {page.Name}'\n(\n{string.Concat(page.Blocks("sh"))})\n");
        var script = string.Concat(setUp.Blocks("sh").Concat(examples));

        // In a network of its own, where the manual's ports are free and its addresses lead nowhere.
        var runner = Checkout.PathOf("tests/PathFleet.Tests/Manual/run-examples");
        var program = Path.Combine(AppContext.BaseDirectory, "pathfleet.dll");
        var output = await LabProcess.RunAsync("unshare", ["--net", runner, program, start, script], Cancel);

        Assert.Contains(new ManualPage("docs/clean-up.md"), pages);
        Assert.All(pages, page => Assert.Contains($"Running {page.Name}", output));
        Assert.Contains("\"state\": \"applied\"", output);
    }

    [Fact]
    public async Task The_PowerShell_examples_parse_and_use_parameters_that_exist()
    {
        var examples = string.Concat(ManualPage.All.SelectMany(page => page.Blocks("powershell")));
        var variables = new Dictionary<string, string> { ["EXAMPLES"] = examples, ["MODULE"] = Checkout.PathOf("src/PathFleet.PowerShell") };

        Assert.Contains("Failed: 0", await Pester.RunAsync("tests/PathFleet.Tests/Manual/Examples.Tests.ps1", variables, Cancel));
    }

    private static void AssertNone(IEnumerable<string> faults)
    {
        var lines = faults.ToList();
        Assert.True(lines.Count == 0, string.Join(Environment.NewLine, lines));
    }

    // To the line's end, a pipe, a redirection, or a bracket that closes a substitution.
    [GeneratedRegex(@"(?:^|^\$ |\$\(|/opt/pathfleet/)pathfleet (?<arguments>(?:'[^']*'|\$\([^)]*\)|[^\n|>)#'])+)", RegexOptions.Multiline)]
    private static partial Regex CommandLine();

    [GeneratedRegex(@"(?:'[^']*'|\$\([^)]*\)|\S)+")]
    private static partial Regex Word();
}
