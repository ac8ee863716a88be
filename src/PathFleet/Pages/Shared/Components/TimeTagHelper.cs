using System.Globalization;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace PathFleet.Pages.Shared.Components;

[HtmlTargetElement("time", Attributes = "at")]
public sealed class TimeTagHelper(TimeProvider clock) : TagHelper
{
    public DateTimeOffset? At { get; set; }

    /// <summary>Shows the date and time, not how long ago it was.</summary>
    public bool Exact { get; set; }

    public string None { get; set; } = "never";

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        if (At?.UtcDateTime is not { } at)
        {
            output.Become("span", "muted");
            output.Content.SetContent(None);
            return;
        }

        output.Become("time");
        output.Attributes.SetAttribute("datetime", at.ToString("s", CultureInfo.InvariantCulture) + "Z");
        output.Attributes.SetAttribute("title", at.ToString("yyyy-MM-dd HH:mm:ss 'UTC'", CultureInfo.InvariantCulture));
        output.Content.SetContent(Exact ? at.ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture) : Relative(at));
    }

    private string Relative(DateTime at)
    {
        var age = clock.GetUtcNow().UtcDateTime - at;
        var span = age.Duration();
        if (span.TotalDays >= 60)
        {
            return at.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        }

        if (span.TotalMinutes < 1)
        {
            return age.TotalSeconds > -2 ? "just now" : "in under a minute";
        }

        var amount = span.TotalHours < 1 ? $"{span.Minutes} min" : span.TotalDays < 2 ? $"{Math.Round(span.TotalHours)} h" : $"{Math.Round(span.TotalDays)} days";
        return age > TimeSpan.Zero ? $"{amount} ago" : $"in {amount}";
    }
}
