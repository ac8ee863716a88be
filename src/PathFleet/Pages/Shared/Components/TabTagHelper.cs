using Microsoft.AspNetCore.Razor.TagHelpers;
using PathFleet.Pages.Shared.Formatting;

namespace PathFleet.Pages.Shared.Components;

/// <summary>A tab is a link, so each one has an address.</summary>
public sealed class TabTagHelper : TagHelper
{
    public bool Current { get; set; }

    public long? Count { get; set; }

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.Become("a");
        if (Current)
        {
            output.Attributes.SetAttribute("aria-current", "page");
        }

        if (Count is { } count)
        {
            output.PostContent.Add($""" <span class="count">{count.Grouped()}</span>""");
        }
    }
}
