using System.Text.RegularExpressions;
using PathFleet.Lab;

namespace PathFleet.Tests.Manual;

/// <summary>The README, or a page under docs/.</summary>
/// <param name="Name">Its path from the checkout's root.</param>
internal sealed partial record ManualPage(string Name)
{
    public static IEnumerable<ManualPage> All => Directory.GetFiles(Checkout.PathOf("docs"), "*.md", SearchOption.AllDirectories)
        .Select(At)
        .OrderBy(page => page.Name, StringComparer.Ordinal)
        .Prepend(new ManualPage("README.md"));

    /// <summary>Each link's file, and its anchor or nothing.</summary>
    public IEnumerable<(string File, string Anchor)> Links => Link().Matches(Prose)
        .Select(link => (Resolve(link.Groups["file"].Value), link.Groups["anchor"].Value));

    /// <summary>As GitHub makes them from the headings.</summary>
    public IEnumerable<string> Anchors => Heading().Matches(Prose)
        .Select(heading => NotInAnchor().Replace(heading.Groups["text"].Value.ToLowerInvariant(), "").Replace(' ', '-'));

    private string Text => File.ReadAllText(Checkout.PathOf(Name));

    private string Prose => Block().Replace(Text, "");

    public static ManualPage At(string file) => new(Path.GetRelativePath(Checkout.Root, file).Replace('\\', '/'));

    /// <summary>The code blocks in one language.</summary>
    public string[] Blocks(string language) => BlocksIn(Text, language);

    /// <summary>Those between a heading and the next.</summary>
    public string[] Blocks(string heading, string language)
    {
        var section = Regex.Match(Text, $@"^##+ {Regex.Escape(heading)}\n(.*?)(?=^##+ |\z)", RegexOptions.Multiline | RegexOptions.Singleline);
        var blocks = BlocksIn(section.Value, language);
        Assert.True(blocks.Length > 0, $"{Name} has no {language} block under '{heading}'.");
        return blocks;
    }

    private static string[] BlocksIn(string text, string language) =>
        [.. Block().Matches(text).Where(block => block.Groups["language"].Value == language).Select(block => block.Groups["code"].Value)];

    private string Resolve(string link) => Path.GetFullPath(Checkout.PathOf(link == "" ? Name : $"{Name}/../{link}"));

    [GeneratedRegex(@"^ *```(?<language>\w*)\n(?<code>.*?)^ *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#]*)#?(?<anchor>[^)]*)\)")]
    private static partial Regex Link();

    [GeneratedRegex("^#+ (?<text>.+)", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex NotInAnchor();
}
