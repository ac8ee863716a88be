using Microsoft.AspNetCore.Razor.TagHelpers;
using PathFleet.Pages.Shared.Formatting;

namespace PathFleet.Pages.Shared.Components;

/// <summary>A cron expression in words, or as it is when it has none.</summary>
public sealed class CronTagHelper : TagHelper
{
    public string Value { get; set; } = "";

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var words = CronWording.Of(Value);
        output.Become(words is null ? "code" : "span");
        output.Attributes.SetAttribute("title", Value);
        output.Content.SetContent(words ?? Value);
    }
}
