using Microsoft.AspNetCore.Razor.TagHelpers;

namespace PathFleet.Pages.Shared.Components;

/// <summary>Marks an element, which needs an id, for refresh.js to keep up to date while work runs.</summary>
[HtmlTargetElement(Attributes = "refresh-while")]
public sealed class RefreshTagHelper : TagHelper
{
    public bool RefreshWhile { get; set; }

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        if (RefreshWhile)
        {
            output.Attributes.SetAttribute("data-refresh", "");
        }
    }
}
