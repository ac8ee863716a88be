using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Audit.Drift;
using PathFleet.Core.History;
using PathFleet.Pages.Shared;
using PathFleet.Pages.Shared.Formatting;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Drift;

[NeedsRole(Role.Viewer)]
internal sealed class IndexModel(Alarms alarms) : FleetPage
{
    [FromQuery]
    public string? Host { get; set; }

    [FromQuery]
    public bool Acknowledged { get; set; }

    public ListReply<AlarmView> Alarms { get; private set; } = null!;

    /// <summary>The draft of the change that would undo the drift.</summary>
    public static string Mend(AlarmView alarm) => "/changes/new" + QueryString.Create(new Dictionary<string, string?>
    {
        ["host"] = alarm.Host,
        ["fix"] = "restore",
        ["snapshot"] = $"{alarm.EarlierSnapshotId}",
        ["lostOnly"] = alarm.Kind is DriftAlarms.Truncated or DriftAlarms.Wipe ? "true" : "false",
    });

    public async Task OnGetAsync(CancellationToken cancellationToken) => Alarms = await alarms.ListAsync(Host, !Acknowledged, Paging, cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostAsync(long[] id, long[] shown, bool wholePage, string? note, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            Notify($"{(await alarms.AcknowledgeAsync(Actor, wholePage ? shown : id, note, cancellationToken)).Count.Counted("alarm")} acknowledged.");
            return Redirect(Request.With("offset", null));
        },
        () => OnGetAsync(cancellationToken));
}
