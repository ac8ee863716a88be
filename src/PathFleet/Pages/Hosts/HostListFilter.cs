using System.Globalization;
using PathFleet.Audit.HostViews;
using PathFleet.Core.Rules;
using PathFleet.Pages.Shared.Formatting;
using PathFleet.Platform.Api;

namespace PathFleet.Pages.Hosts;

/// <param name="Words">What it means, for a person.</param>
internal sealed record FilterTerm(string Name, string Value, string Words);

/// <summary>The filters of the host list, as an address holds them. The draft page reads the same ones.</summary>
internal sealed class HostListFilter(IQueryCollection query)
{
    private static readonly (string Name, Func<string, string> Describe)[] Known =
    [
        ("q", value => $"“{value}” in the name"),
        ("tag", value => $"tag {value}"),
        ("status", value => $"status {value}"),
        ("severity", value => value == "clean" ? "clean" : $"severity {value}"),
        ("standing", DescribeStanding),
        ("rule", value => RuleCatalog.Find(value)?.Title ?? value),
        ("report", value => $"in the {value} report"),
        ("errorKind", value => $"failed: {value.Words().ToLowerInvariant()}"),
        ("stale", value => Whether(value, "out of date")),
        ("restartPending", value => Whether(value, "waiting for a restart")),
        ("alarmed", value => Whether(value, "under an alarm")),
        ("minLength", value => $"{value} characters or more"),
        ("maxLength", value => $"{value} characters or fewer"),
        ("pathHash", _ => "one identical PATH"),
    ];

    public IReadOnlyList<FilterTerm> Terms => field ??=
        [.. from known in Known let text = Text(query, known.Name) where text is not null select new FilterTerm(known.Name, text, known.Describe(text))];

    public bool IsSet => Terms.Count > 0;

    /// <summary>The filters alone, without the order or the page.</summary>
    public QueryString Query => QueryString.Create(Terms.Select(term => KeyValuePair.Create(term.Name, (string?)term.Value)));

    public string? this[string name] => Text(query, name);

    public HostFilter ToFilter() => new()
    {
        Q = this["q"],
        Tag = this["tag"],
        Status = this["status"],
        Severity = this["severity"],
        Standing = this["standing"],
        Rule = this["rule"],
        Report = this["report"],
        ErrorKind = this["errorKind"],
        Stale = Read<bool>("stale"),
        RestartPending = Read<bool>("restartPending"),
        Alarmed = Read<bool>("alarmed"),
        MinLength = Read<int>("minLength"),
        MaxLength = Read<int>("maxLength"),
        PathHash = this["pathHash"],
        Sort = this["sort"],
    };

    private static string? Text(IQueryCollection query, string name) => query[name].ToString().Trim() is { Length: > 0 } text ? text : null;

    private static string DescribeStanding(string value) => value switch
    {
        "alarmed" => "under an alarm",
        "unknown" => "not read, and under no alarm",
        "errors" => "read, with errors, and under no alarm",
        "warnings" => "read, with warnings only",
        _ => value,
    };

    private static string Whether(string value, string words) => value.Equals("false", StringComparison.OrdinalIgnoreCase) ? $"not {words}" : words;

    // A filter that cannot be read is refused: ignoring it would select more hosts than were meant.
    private T? Read<T>(string name)
        where T : struct, IParsable<T> => this[name] is not { } text ? null
        : T.TryParse(text, CultureInfo.InvariantCulture, out var value) ? value
        : throw Refusal.BadInput($"'{text}' is not a valid value for {name}.");
}
