using Microsoft.AspNetCore.Razor.TagHelpers;
using PathFleet.Pages.Shared.Formatting;

namespace PathFleet.Pages.Shared.Components;

/// <summary>One figure, as a tile that links to what it counts.</summary>
public sealed class StatTagHelper : TagHelper
{
    public string Label { get; set; } = "";

    public object? Value { get; set; }

    public string? Href { get; set; }

    /// <summary>Left out when the figure is zero: no failures is not bad news.</summary>
    public string? Tone { get; set; }

    public string? Hint { get; set; }

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var figure = Value switch
        {
            int number => number.Grouped(),
            long number => number.Grouped(),
            _ => Value?.ToString(),
        };
        output.Become(string.IsNullOrEmpty(Href) ? "div" : "a", "stat", figure == "0" ? null : Tone);
        if (!string.IsNullOrEmpty(Href))
        {
            output.Attributes.SetAttribute("href", Href);
        }

        output.Content.Add($"<span>{Label}</span> <strong>{figure}</strong> <small>{Hint}</small>");
    }
}
