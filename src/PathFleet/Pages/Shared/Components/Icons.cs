using Microsoft.AspNetCore.Html;

namespace PathFleet.Pages.Shared.Components;

/// <summary>Line icons, each one stroked path on a grid of 16.</summary>
internal static class Icons
{
    private const string Ring = "M8 1.75a6.25 6.25 0 1 0 .01 0z";

    private static readonly Dictionary<string, string> Paths = new()
    {
        ["activity"] = "M1.5 8h3l2-5 3 10 2-5h3",
        ["alarm"] = "M2.5 11.5h11L12 9V6a4 4 0 0 0-8 0v3zM6.5 14h3",
        ["back"] = "M10 3.5 5.5 8l4.5 4.5",
        ["book"] = "M8 4C6.5 2.75 4 2.5 2 3v9.5c2-.5 4.5-.25 6 1 1.5-1.25 4-1.5 6-1V3c-2-.5-4.5-.25-6 1zv9.5",
        ["changes"] = "M2.5 13.5l.75-3.25 8-8 2.5 2.5-8 8zM9.5 4l2.5 2.5M9.5 13.5h4",
        ["check"] = "M3 8.5l3.25 3.25L13 4.5",
        ["clock"] = Ring + "M8 4.5V8l2.25 1.5",
        ["close"] = "M4 4l8 8M12 4l-8 8",
        ["compare"] = "M2.5 5h11L11 2.5M13.5 11h-11L5 13.5",
        ["copy"] = "M5.5 5.5h8v8h-8zM2.5 10.5v-8h8",
        ["directory"] = "M6 2h4v3.5H6zM2 10.5h4V14H2zM10 10.5h4V14h-4zM8 5.5V8M4 10.5V8h8v2.5",
        ["down"] = "M8 3v10M4 9l4 4 4-4",
        ["download"] = "M8 2v8M4.5 6.75 8 10.25l3.5-3.5M2.5 13.5h11",
        ["fleet"] = "M8 2l6 3-6 3-6-3zM2 8l6 3 6-3M2 11l6 3 6-3",
        ["hosts"] = "M2 2.5h12V7H2zM2 9h12v4.5H2zM4.5 4.75h.5M4.5 11.25h.5",
        ["import"] = "M8 10.5v-8M4.5 5.75 8 2.25l3.5 3.5M2.5 10.5v3h11v-3",
        ["info"] = Ring + "M8 7.5V11M8 5v.1",
        ["key"] = "M5 8a3 3 0 1 0 .01 0zM7.25 8.75 13.5 2.5M11.5 4.5l2 2",
        ["mail"] = "M1.75 3.25h12.5v9.5H1.75zM2 3.75l6 5 6-5",
        ["menu"] = "M2 4h12M2 8h12M2 12h12",
        ["overview"] = "M2 2h5v7H2zM9.5 2H14v3H9.5zM9.5 7.5H14V14H9.5zM2 11.5h5V14H2z",
        ["plus"] = "M8 3v10M3 8h10",
        ["policy"] = "M8 1.75l5.25 2V8c0 3-2.25 5.25-5.25 6.25C5 13.25 2.75 11 2.75 8V3.75zM5.75 8l1.5 1.5 3-3.25",
        ["reports"] = "M2 2v12h12M5.5 11V8M8.75 11V4M12 11V6.5",
        ["scan"] = "M13.5 8a5.5 5.5 0 1 1-1.75-4M12.5 1.5v3h-3",
        ["search"] = "M7 2.5a4.5 4.5 0 1 0 .01 0zM10.25 10.25 14 14",
        ["sign-out"] = "M6.5 2.5h-4v11h4M6.5 8H14M11 5l3 3-3 3",
        ["system"] = "M2 4.5h12M2 11.5h12M5.5 2.5v4M10.5 9.5v4",
        ["terminal"] = "M1.75 2.75h12.5v10.5H1.75zM4.5 6l2 2-2 2M8.5 10.25h3",
        ["theme"] = "M13.5 9.5A5.75 5.75 0 1 1 6.5 2.5a5 5 0 0 0 7 7z",
        ["token"] = "M5 4.5 1.75 8 5 11.5M11 4.5 14.25 8 11 11.5M9 3 7 13",
        ["up"] = "M8 13V3M4 7l4-4 4 4",
        ["users"] = "M8 2a2.75 2.75 0 1 0 .01 0zM2.75 14c.25-2.75 2.25-4 5.25-4s5 1.25 5.25 4",
        ["waiver"] = Ring + "M3.75 3.75l8.5 8.5",
        ["warning"] = "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.1",
        ["webhook"] = "M14 2 2 7l4.75 2.25L9 14zM6.75 9.25 14 2",
    };

    public static IHtmlContent Draw(string name) =>
        Markup.Of($"""<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d="{Paths[name]}"/></svg>""");
}
