using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;
using PathFleet.Pages.Shared.Formatting;

namespace PathFleet.Pages.Shared.Components;

/// <summary>A filter that came with a link and has no control of its own. Clicking it takes it off.</summary>
public sealed class FilterChipTagHelper : TagHelper
{
    public string Name { get; set; } = "";

    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext View { get; set; } = null!;

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.Become("a", "chip");
        output.Attributes.SetAttribute("href", View.HttpContext.Request.With(Name, null));
        output.PreContent.AppendHtml("""<span class="sr-only">Remove the filter: </span>""");
        output.PostContent.AppendHtml(Icons.Draw("close"));
    }
}
