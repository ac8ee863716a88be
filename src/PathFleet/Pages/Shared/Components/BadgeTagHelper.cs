using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.TagHelpers;
using PathFleet.Pages.Shared.Formatting;

namespace PathFleet.Pages.Shared.Components;

/// <summary>A severity or a state. The same name has the same colour on every page.</summary>
public sealed class BadgeTagHelper : TagHelper
{
    /// <summary>An enum member, or its name in the API. Without one, the content is the text.</summary>
    public object? Value { get; set; }

    public string? Tone { get; set; }

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var name = Value is null ? null : Wording.Kebab(Value);
        output.Become("span", "badge", Tone ?? ToneOf(name));
        if (name is not null)
        {
            output.Content.SetContent(name.Words());
        }
    }

    internal static IHtmlContent For(object value) =>
        Markup.Of($"""<span class="badge {ToneOf(Wording.Kebab(value))}">{Wording.Kebab(value).Words()}</span>""");

    internal static string? ToneOf(string? name) => name switch
    {
        "ok" or "exists" or "applied" or "completed" or "active" or "enabled" or "delivered" or "passed" or "succeeded" => "ok",
        "info" or "running" or "planning" or "approved" or "applying" or "rolling-back" => "info",
        "warning" or "planned" or "conflict" or "unreachable" or "timeout" or "refused" or "stale" or "retrying" or "partly-rolled-back" => "warning",
        "error" or "failed" or "missing" or "halted" or "suspended" or "locked" or "logon-failed" or "access-denied" or "still-in-place" => "danger",
        _ => null,
    };
}
