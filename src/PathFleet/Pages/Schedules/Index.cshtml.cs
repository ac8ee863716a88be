using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Audit.Schedules;
using PathFleet.Pages.Shared;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Schedules;

/// <param name="Tags">Separated by commas; with no hosts either, every host is scanned.</param>
internal sealed record ScheduleForm(string? Name, string? Cron, string? TimeZone, string? Tags, string? Hosts, bool Enabled)
{
    public static ScheduleForm Of(ScheduleView schedule) =>
        new(schedule.Name, schedule.Cron, schedule.TimeZone, string.Join(", ", schedule.Tags), string.Join(", ", schedule.Hosts), schedule.Enabled);

    public ScheduleRequest ToRequest() => new(Name ?? "", Cron ?? "", TimeZone, Split(Hosts), Split(Tags), Split(Hosts).Length + Split(Tags).Length == 0, Enabled);

    private static string[] Split(string? list) => (list ?? "").Split([',', ';'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
}

[NeedsRole(Role.Viewer)]
internal sealed class IndexModel(ScheduleStore store) : FleetPage
{
    /// <summary>The name of the schedule that the form edits.</summary>
    [FromQuery]
    public string? Edit { get; set; }

    public IReadOnlyList<ScheduleView> Schedules { get; private set; } = [];

    public ScheduleForm Form { get; private set; } = new(null, "0 2 * * *", TimeZoneInfo.Local.Id, null, null, Enabled: true);

    public async Task OnGetAsync(CancellationToken cancellationToken)
    {
        await LoadAsync(cancellationToken);
        Form = Edit is null ? Form : ScheduleForm.Of(await store.GetAsync(Edit, cancellationToken));
    }

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostSaveAsync(ScheduleForm form, CancellationToken cancellationToken) =>
        ActAsync(() => store.SaveAsync(Actor, Edit, (Form = form).ToRequest(), cancellationToken), "Schedule saved.", cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostEnableAsync(string name, bool enabled, CancellationToken cancellationToken) =>
        ActAsync(() => store.EnableAsync(Actor, name ?? "", enabled, cancellationToken), enabled ? "Schedule enabled." : "Schedule disabled.", cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostDeleteAsync(string name, CancellationToken cancellationToken) =>
        ActAsync(() => store.DeleteAsync(Actor, name ?? "", cancellationToken), "Schedule deleted.", cancellationToken);

    private async Task LoadAsync(CancellationToken cancellationToken) => Schedules = await store.ListAsync(cancellationToken);

    private Task<IActionResult> ActAsync(Func<Task> action, string notice, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            await action();
            Notify(notice);
            return Redirect("/schedules");
        },
        () => LoadAsync(cancellationToken));
}
