using Microsoft.AspNetCore.Razor.TagHelpers;

namespace PathFleet.Pages.Shared.Components;

public sealed class CardTagHelper : TagHelper
{
    public string? Title { get; set; }

    public string? Subtitle { get; set; }

    public string? Link { get; set; }

    public string LinkLabel { get; set; } = "See all";

    /// <summary>No padding, for a table or a list that runs to the edges.</summary>
    public bool Flush { get; set; }

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.Become("section", "card", Flush ? "flush" : null);
        if (!string.IsNullOrEmpty(Title))
        {
            var subtitle = string.IsNullOrEmpty(Subtitle) ? null : Markup.Of($"""<p class="muted">{Subtitle}</p>""");
            var link = string.IsNullOrEmpty(Link) ? null : Markup.Of($"""<a href="{Link}">{LinkLabel}</a>""");
            output.PreContent.Add($"<header><div><h2>{Title}</h2>{subtitle}</div>{link}</header>");
        }

        output.PreContent.AppendHtml("""<div class="card-body">""");
        output.PostContent.AppendHtml("</div>");
    }
}
