using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace PathFleet.Pages.Shared.Components;

/// <summary>A page's heading, which is also the window's title. The content is its actions.</summary>
public sealed class PageHeaderTagHelper : TagHelper
{
    public string Title { get; set; } = "";

    public string? Subtitle { get; set; }

    public object? State { get; set; }

    public string? Back { get; set; }

    public string BackLabel { get; set; } = "Back";

    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext View { get; set; } = null!;

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        View.ViewData["Title"] = Title;
        output.Become("div", "page-header");
        output.PreContent.AppendHtml("<div>");
        if (!string.IsNullOrEmpty(Back))
        {
            output.PreContent.Add($"""<a class="back" href="{Back}">{Icons.Draw("back")}{BackLabel}</a>""");
        }

        output.PreContent.Add($"""<div class="row"><h1>{Title}</h1>{(State is null ? null : BadgeTagHelper.For(State))}</div>""");
        if (!string.IsNullOrEmpty(Subtitle))
        {
            output.PreContent.Add($"""<p class="muted">{Subtitle}</p>""");
        }

        output.PreContent.AppendHtml("""</div><div class="row">""");
        output.PostContent.AppendHtml("</div>");
    }
}
