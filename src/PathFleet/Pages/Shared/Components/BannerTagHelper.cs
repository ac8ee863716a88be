using Microsoft.AspNetCore.Razor.TagHelpers;

namespace PathFleet.Pages.Shared.Components;

public sealed class BannerTagHelper : TagHelper
{
    public string Tone { get; set; } = "info";

    public string? Title { get; set; }

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var icon = Tone switch
        {
            "ok" => "check",
            "info" => "info",
            _ => "warning",
        };
        output.Become("div", "banner", Tone);
        output.PreContent.Add($"{Icons.Draw(icon)}<div>{(string.IsNullOrEmpty(Title) ? null : Markup.Of($"<strong>{Title}</strong> "))}");
        output.PostContent.AppendHtml("</div>");
    }
}
