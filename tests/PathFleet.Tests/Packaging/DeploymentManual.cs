using System.Text.RegularExpressions;
using PathFleet.Lab;

namespace PathFleet.Tests.Packaging;

/// <summary>docs/deployment.md, whose code blocks the tests run as they are printed.</summary>
internal static class DeploymentManual
{
    /// <summary>The code blocks in one language between a heading and the next.</summary>
    public static string[] Blocks(string heading, string language)
    {
        var text = File.ReadAllText(Checkout.PathOf("docs/deployment.md"));
        var section = Regex.Match(text, $@"^##+ {Regex.Escape(heading)}\n(.*?)(?=^##+ |\z)", RegexOptions.Multiline | RegexOptions.Singleline);
        var blocks = Regex.Matches(section.Value, $@"^```{language}\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline);
        Assert.True(blocks.Count > 0, $"docs/deployment.md has no {language} block under '{heading}'.");
        return [.. blocks.Select(block => block.Groups[1].Value)];
    }
}
