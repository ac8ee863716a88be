using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.TagHelpers;
using PathFleet.Core.History;
using PathFleet.Pages.Shared.Formatting;

namespace PathFleet.Pages.Shared.Components;

/// <summary>Two values of a PATH as one list, with long runs of untouched entries folded away.</summary>
public sealed class PathDiffTagHelper : TagHelper
{
    public PathDiff Diff { get; set; } = null!;

    /// <summary>Shows every entry.</summary>
    public bool Full { get; set; }

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.Become("ul", "diff");
        if (Diff.TypeChanged)
        {
            output.Content.Add($"""<li class="moved"><span></span><span></span><span></span><span>Type {Diff.TypeBefore ?? "none"} → {Diff.TypeAfter ?? "none"}</span></li>""");
        }

        var remaining = Diff.Lines.Where(line => line.NewIndex is not null).ToLookup(line => Loosely(line.Entry), line => line.NewIndex + 1);
        var folded = 0;
        for (var index = 0; index < Diff.Lines.Count; index++)
        {
            if (Full || IsChanged(index - 1) || IsChanged(index) || IsChanged(index + 1))
            {
                output.Content.AppendHtml(Fold(folded)).AppendHtml(Line(Diff.Lines[index], remaining));
                folded = 0;
            }
            else
            {
                folded++;
            }
        }

        output.Content.AppendHtml(Fold(folded));
    }

    private bool IsChanged(int index) => index >= 0 && index < Diff.Lines.Count && Diff.Lines[index].Kind != DiffKind.Kept;

    private static IHtmlContent Fold(int count) =>
        count == 0 ? HtmlString.Empty : Markup.Of($"""<li class="folded">{count.Counted("entry", "entries")} unchanged</li>""");

    private static string Loosely(string entry) => (entry.EndsWith(@":\", StringComparison.Ordinal) ? entry : entry.TrimEnd('\\')).ToUpperInvariant();

    /// <param name="remaining">The new places of the entries, so that dropping a second System32 does not read as losing it.</param>
    private static IHtmlContent Line(DiffLine line, ILookup<string, int?> remaining)
    {
        var (sign, note) = line.Kind switch
        {
            DiffKind.Added => ("+", "added"),
            DiffKind.Removed => ("−", remaining[Loosely(line.Entry)].FirstOrDefault() is { } twin ? $"removed; still listed at {twin}" : "removed"),
            DiffKind.Moved => ("↕", $"moved from {line.OldIndex + 1} to {line.NewIndex + 1}"),
            _ => ("", ""),
        };
        var places = Markup.Of($"""<span title="Place before">{line.OldIndex + 1}</span><span title="Place after">{line.NewIndex + 1}</span>""");
        var entry = PathTextTagHelper.Draw(line.Entry);
        return Markup.Of($"""<li class="{Wording.Kebab(line.Kind)}">{places}<span aria-hidden="true">{sign}</span><code class="path">{entry}</code><small>{note}</small></li>""");
    }
}
