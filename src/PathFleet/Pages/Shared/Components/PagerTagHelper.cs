using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;
using PathFleet.Pages.Shared.Formatting;

namespace PathFleet.Pages.Shared.Components;

/// <summary>Steps through a list that was read with <see cref="FleetPage.Paging"/>.</summary>
public sealed class PagerTagHelper : TagHelper
{
    public long Total { get; set; }

    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext View { get; set; } = null!;

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var paging = View.HttpContext.Request.PageOfRows();
        var (size, offset) = ((long)paging.Take(), (long)paging.Skip());
        if (offset == 0 && Total <= size)
        {
            output.SuppressOutput();
            return;
        }

        var last = Math.Max(Total - 1, 0) / size * size;
        var range = offset < Total ? $"{(offset + 1).Grouped()}–{Math.Min(offset + size, Total).Grouped()}" : "None";
        var (hasEarlier, hasLater) = (offset > 0, offset + size < Total);
        output.Become("nav", "pager");
        output.Attributes.SetAttribute("aria-label", "Pages");
        output.Content.Add($"""<span class="muted">{range} of {Total.Grouped()}</span>""");
        output.Content.AppendHtml(Step("First", 0, hasEarlier));
        output.Content.AppendHtml(Step("Previous", Math.Clamp(offset - size, 0, last), hasEarlier));
        output.Content.AppendHtml(Step("Next", offset + size, hasLater));
        output.Content.AppendHtml(Step("Last", last, hasLater));
    }

    private IHtmlContent Step(string label, long offset, bool possible) => possible
        ? Markup.Of($"""<a class="button small" href="{View.HttpContext.Request.With("offset", offset == 0 ? null : $"{offset}")}">{label}</a>""")
        : Markup.Of($"""<button type="button" class="small" disabled>{label}</button>""");
}
