using Microsoft.AspNetCore.Razor.TagHelpers;

namespace PathFleet.Pages.Shared.Components;

/// <summary>Stands where a list would be. The content says why it is empty and what to do.</summary>
public sealed class EmptyStateTagHelper : TagHelper
{
    public string Title { get; set; } = "";

    public string Icon { get; set; } = "search";

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.Become("div", "empty");
        output.PreContent.Add($"{Icons.Draw(Icon)}<strong>{Title}</strong>");
    }
}
