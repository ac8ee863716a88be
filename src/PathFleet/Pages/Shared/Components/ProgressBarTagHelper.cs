using Microsoft.AspNetCore.Razor.TagHelpers;
using PathFleet.Pages.Shared.Formatting;

namespace PathFleet.Pages.Shared.Components;

/// <summary>Drawn as SVG, because the content security policy allows no style attribute to size a box with.</summary>
public sealed class ProgressBarTagHelper : TagHelper
{
    public string Label { get; set; } = "Progress";

    public long Done { get; set; }

    /// <summary>How many of <see cref="Done"/> went wrong.</summary>
    public long Failed { get; set; }

    public long Total { get; set; }

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.Become("div", "progress");
        output.Content.Add($"""<svg class="bar" role="progressbar" aria-label="{Label}" aria-valuemin="0" aria-valuemax="{Total}" aria-valuenow="{Done}">""");
        output.Content.Add($"""<rect class="danger" height="100%" width="{ChartScale.Percent(Failed > 0 ? Done : 0, Total)}"/>""");
        output.Content.Add($"""<rect class="{(Done < Total ? "info" : "ok")}" height="100%" width="{ChartScale.Percent(Done - Failed, Total)}"/></svg>""");
        output.Content.Add($"<span>{Done.Grouped()} of {Total.Grouped()}</span>");
    }
}
