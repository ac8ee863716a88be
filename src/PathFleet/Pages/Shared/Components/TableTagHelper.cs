using Microsoft.AspNetCore.Razor.TagHelpers;

namespace PathFleet.Pages.Shared.Components;

/// <summary>A table too wide for the window scrolls by itself, and the page does not.</summary>
public sealed class TableTagHelper : TagHelper
{
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.PreElement.AppendHtml("""<div class="table-scroll">""");
        output.PostElement.AppendHtml("</div>");
    }
}
