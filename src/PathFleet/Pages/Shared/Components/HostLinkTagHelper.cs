using Microsoft.AspNetCore.Razor.TagHelpers;
using PathFleet.Pages.Shared.Formatting;

namespace PathFleet.Pages.Shared.Components;

public sealed class HostLinkTagHelper : TagHelper
{
    public string Name { get; set; } = "";

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.Become("a", "host");
        output.Attributes.SetAttribute("href", Links.Host(Name));
        output.Content.SetContent(Name);
    }
}
