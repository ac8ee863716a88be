using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.TagHelpers;
using PathFleet.Core.Paths;
using PathFleet.Pages.Shared.Formatting;

namespace PathFleet.Pages.Shared.Components;

/// <summary>Text from a host, with every character that could hide in it made visible.</summary>
public sealed partial class PathTextTagHelper : TagHelper
{
    public string? Value { get; set; }

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.Become("code", "path");
        output.Content.SetHtmlContent(Draw(Value ?? ""));
    }

    internal static IHtmlContent Draw(string text)
    {
        if (text.Length == 0)
        {
            return Markup.Of($"""<span class="muted">(empty)</span>""");
        }

        var content = new HtmlContentBuilder();
        var parts = Hidden().Split(PathText.Visible(text));
        for (var index = 0; index < parts.Length; index++)
        {
            var part = parts[index];
            _ = index % 2 == 0 ? content.Append(part)
                : part[0] == ' ' ? content.AppendHtml(Markup.Of($"""<mark title="{part.Length.Counted("space")}">{new string('·', part.Length)}</mark>"""))
                : content.AppendHtml(Markup.Of($"""<mark title="An invisible character">{part[1..^1]}</mark>"""));
        }

        return content;
    }

    [GeneratedRegex(@"(<U\+[0-9A-F]{4,6}>|^ +|(?<! ) +\z)")]
    private static partial Regex Hidden();
}
