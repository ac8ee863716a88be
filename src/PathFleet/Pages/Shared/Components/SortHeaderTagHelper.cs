using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;
using PathFleet.Pages.Shared.Formatting;

namespace PathFleet.Pages.Shared.Components;

/// <summary>A column heading that sets <c>sort=name</c>, or <c>sort=-name</c> for the reverse.</summary>
[HtmlTargetElement("th", Attributes = "sort")]
public sealed class SortHeaderTagHelper : TagHelper
{
    /// <summary>The order that the first click gives.</summary>
    public string Sort { get; set; } = "";

    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext View { get; set; } = null!;

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var request = View.HttpContext.Request;
        var (column, current, next) = (Sort.TrimStart('-'), request.Query["sort"].ToString(), Sort);
        if (current.TrimStart('-') == column)
        {
            output.Attributes.SetAttribute("aria-sort", current == column ? "ascending" : "descending");
            next = current == column ? "-" + column : column;
        }

        output.PreContent.Add($"""<a href="{request.With("sort", next)}">""");
        output.PostContent.AppendHtml("</a>");
    }
}
