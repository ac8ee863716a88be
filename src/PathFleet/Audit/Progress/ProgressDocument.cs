using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;

namespace PathFleet.Audit.Progress;

/// <summary>The report as one file that asks for nothing else, to keep, mail or print.</summary>
internal static class ProgressDocument
{
    private static readonly string Style = """
        @page { margin: 14mm; }
        body { max-width: 980px; margin: 0 auto; padding: 20px; background: #fff; color: #1b2230; font: 14px/1.45 system-ui, sans-serif; }
        h1 { margin: 0; font-size: 24px; }
        h2 { margin: 26px 0 2px; font-size: 16px; }
        header { break-inside: avoid; break-after: avoid; }
        p { margin: 4px 0; }
        .muted, small, th, .stat span { color: #566074; }
        .stats { display: grid; grid-template-columns: repeat(auto-fit, minmax(120px, 1fr)); gap: 10px; margin-top: 18px; }
        .stat { display: grid; align-content: start; padding: 8px 12px; border: 1px solid #d5dae3; border-radius: 6px; }
        .stat strong { font-size: 22px; }
        .stat.ok strong { color: #11703c; }
        .table-scroll { overflow-x: auto; }
        table { width: 100%; margin-top: 6px; border-collapse: collapse; font-size: 13px; }
        th, td { padding: 4px 6px; border-bottom: 1px solid #d5dae3; text-align: left; vertical-align: baseline; }
        th { font-size: 12px; }
        tr, .stat { break-inside: avoid; }
        td small { display: block; }
        .wraps { min-width: 18ch; overflow-wrap: anywhere; unicode-bidi: isolate; }
        .number { font-variant-numeric: tabular-nums; text-align: right; }
        .nowrap, td.number { white-space: nowrap; }
        @media print {
          body { padding: 0; font-size: 11px; }
          table, th { font-size: 10px; }
          .stats { grid-template-columns: repeat(6, 1fr); gap: 6px; }
          .stat { padding: 6px 8px; }
          .stat strong { font-size: 17px; }
          .table-scroll { overflow: visible; }
        }
        """.ReplaceLineEndings("\n");

    public static string ContentSecurityPolicy { get; } =
        $"default-src 'none'; style-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Style)))}'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public static string Of(ProgressReport report)
    {
        var page = ProgressMarkup.Html($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>PATH progress report: {ProgressMarkup.Scope(report)}</title>
            <style>{new HtmlString(Style)}</style>
            </head>
            <body>
            <main>
            <h1>PATH progress report</h1>
            <p>{ProgressMarkup.Scope(report)}</p>
            <p class="muted">Made by PathFleet on {ProgressMarkup.Time(report.MadeAt)}. All times are UTC.</p>
            <p><strong>{(report.Simulated ? "Simulated hosts: this report is of a demo." : "")}</strong></p>
            {ProgressMarkup.Body(report, linkToChange: null)}
            </main>
            </body>
            </html>
            """);
        using var text = new StringWriter();
        page.WriteTo(text, HtmlEncoder.Default);
        return text.ToString();
    }
}
