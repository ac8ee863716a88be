using Microsoft.AspNetCore.Mvc;

namespace PathFleet.Audit.HostViews;

/// <summary>Which hosts to list, and in what order. A host must meet every condition that is given.</summary>
/// <param name="Q">Part of the name or address.</param>
/// <param name="Rule">Has a finding of this rule that is not waived.</param>
/// <param name="Report">Has a finding of any rule of this report.</param>
/// <param name="Severity">Has a finding of <c>error</c>, <c>warning</c> or <c>info</c>; or has the standing <c>clean</c>.</param>
/// <param name="Alarmed">Has an open alarm.</param>
/// <param name="MinLength">Of the expanded PATH.</param>
/// <param name="MaxLength">Of the expanded PATH.</param>
/// <param name="Sort"><c>name</c>, <c>status</c>, <c>length</c>, <c>entries</c>, <c>findings</c> or <c>scanned</c>; descending after a minus sign.</param>
/// <param name="Standing">The first that fits: <c>alarmed</c>, <c>unknown</c>, <c>errors</c>, <c>warnings</c> or <c>clean</c>.</param>
internal sealed record HostFilter(
    [FromQuery(Name = "q")] string? Q = null,
    [FromQuery(Name = "tag")] string? Tag = null,
    [FromQuery(Name = "rule")] string? Rule = null,
    [FromQuery(Name = "report")] string? Report = null,
    [FromQuery(Name = "status")] string? Status = null,
    [FromQuery(Name = "severity")] string? Severity = null,
    [FromQuery(Name = "errorKind")] string? ErrorKind = null,
    [FromQuery(Name = "stale")] bool? Stale = null,
    [FromQuery(Name = "restartPending")] bool? RestartPending = null,
    [FromQuery(Name = "alarmed")] bool? Alarmed = null,
    [FromQuery(Name = "minLength")] int? MinLength = null,
    [FromQuery(Name = "maxLength")] int? MaxLength = null,
    [FromQuery(Name = "pathHash")] string? PathHash = null,
    [FromQuery(Name = "sort")] string? Sort = null,
    [FromQuery(Name = "standing")] string? Standing = null);
