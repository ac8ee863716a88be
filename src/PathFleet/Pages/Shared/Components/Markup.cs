using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.TagHelpers;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace PathFleet.Pages.Shared.Components;

/// <summary>What the components are built with. They are public only because Razor finds no other tag helpers.</summary>
internal static class Markup
{
    /// <summary>The literal parts are markup; everything interpolated is encoded, unless it is markup itself.</summary>
    public static IHtmlContent Of(FormattableString markup) => new HtmlFormattableString(markup.Format, markup.GetArguments()!);

    public static void Add(this IHtmlContentBuilder content, FormattableString markup) => content.AppendHtml(Of(markup));

    public static void Become(this TagHelperOutput output, string tag, params string?[] classes)
    {
        output.TagName = tag;
        output.TagMode = TagMode.StartTagAndEndTag;
        foreach (var name in classes.Where(name => !string.IsNullOrEmpty(name)))
        {
            output.AddClass(name, HtmlEncoder.Default);
        }
    }
}
