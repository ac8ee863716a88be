using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Audit.Scans;
using PathFleet.Pages.Shared;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Scans;

[NeedsRole(Role.Viewer)]
internal sealed class DetailModel(ScanQuery query, ScanControl control) : FleetPage
{
    [FromRoute]
    public long Id { get; set; }

    [FromQuery]
    public string? State { get; set; }

    [FromQuery]
    public string? ErrorKind { get; set; }

    [FromQuery]
    public bool? Changed { get; set; }

    public ScanSummary Scan { get; private set; } = null!;

    public IReadOnlyList<FailureCount> Failures { get; private set; } = [];

    public ListReply<ScannedHost> Hosts { get; private set; } = null!;

    public bool IsFiltered => State is not null || ErrorKind is not null || Changed is not null;

    public string? Duration => (Scan.FinishedAt - Scan.StartedAt) switch
    {
        null => null,
        { TotalSeconds: < 120 } brief => $"{brief.TotalSeconds:0.#} s",
        var longer => $"{longer.Value.TotalMinutes:0} min",
    };

    public async Task OnGetAsync(CancellationToken cancellationToken)
    {
        Scan = await query.GetAsync(Id, cancellationToken);
        Failures = await query.FailuresAsync(Id, cancellationToken);
        Hosts = await query.HostsAsync(Id, State, ErrorKind, Changed, Paging, cancellationToken);
    }

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostCancelAsync(CancellationToken cancellationToken) => ShowAsync(() => control.CancelAsync(Actor, Id, cancellationToken), cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostRetryAsync(CancellationToken cancellationToken) => ShowAsync(() => control.RetryAsync(Actor, Id, cancellationToken), cancellationToken);

    private Task<IActionResult> ShowAsync(Func<Task<ScanSummary>> action, CancellationToken cancellationToken) =>
        AttemptAsync(async () => Redirect($"/scans/{(await action()).Id}"), () => OnGetAsync(cancellationToken));
}
