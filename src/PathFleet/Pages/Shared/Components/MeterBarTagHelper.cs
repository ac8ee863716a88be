using Microsoft.AspNetCore.Razor.TagHelpers;
using PathFleet.Pages.Shared.Formatting;

namespace PathFleet.Pages.Shared.Components;

/// <summary>A bar that lets the eye compare the numbers in a column. It stands beside its number, so a screen reader skips it.</summary>
public sealed class MeterBarTagHelper : TagHelper
{
    public long Value { get; set; }

    public long Max { get; set; }

    public string? Tone { get; set; } = "info";

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.Become("svg", "bar", "meter");
        output.Attributes.SetAttribute("aria-hidden", "true");
        output.Content.Add($"""<rect class="{Tone}" height="100%" width="{ChartScale.Percent(Value, Max)}"/>""");
    }
}
