using Microsoft.AspNetCore.Razor.TagHelpers;

namespace PathFleet.Pages.Shared.Components;

public sealed class CopyButtonTagHelper : TagHelper
{
    public string? Text { get; set; }

    public string Label { get; set; } = "Copy";

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.Become("button", "small");
        output.Attributes.SetAttribute("type", "button");
        output.Attributes.SetAttribute("data-copy", Text ?? "");
        output.Content.Add($"""{Icons.Draw("copy")}<span aria-live="polite">{Label}</span>""");
    }
}
