using Microsoft.AspNetCore.Razor.TagHelpers;
using PathFleet.Pages.Shared.Formatting;

namespace PathFleet.Pages.Shared.Components;

/// <summary>How many rows are ticked, which selection.js keeps up to date, and the box that takes in those on other pages.</summary>
public sealed class SelectionCountTagHelper : TagHelper
{
    public int Total { get; set; }

    public int Shown { get; set; }

    public string Noun { get; set; } = "host";

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.Become("div", "row", "wide");
        output.Content.Add($"<output>{Total.Counted(Noun)}</output>");
        if (Total > Shown)
        {
            output.Content.Add($"""<label class="check"><input type="checkbox" name="matching" value="true"> Select all {Total.Grouped()}</label>""");
        }
    }
}
