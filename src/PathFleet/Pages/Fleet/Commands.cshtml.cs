using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Audit.FleetViews;
using PathFleet.Pages.Reports;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Fleet;

[NeedsRole(Role.Viewer)]
internal sealed class CommandsModel(CommandLookup lookup) : FleetViewPage
{
    public string? Command => Request.Text("q")?.Trim();

    public string? ChosenFile => Request.Text("file");

    /// <summary>Whether the hosts shown are those that find a file.</summary>
    public bool Found => Request.Text("found") != "false";

    /// <summary>Null until a name has been looked up.</summary>
    public IReadOnlyList<CommandFile>? Files { get; private set; }

    public ListReply<CommandHost> Hosts { get; private set; } = null!;

    public Task<IActionResult> OnGetAsync(CancellationToken cancellationToken) => AttemptAsync(async () =>
    {
        await LoadHostsAsync(cancellationToken);
        if (!string.IsNullOrEmpty(Command))
        {
            var map = await lookup.ResolveAsync(Command, Tag, cancellationToken);
            (Files, Hosts) = (map.Files, await map.Hosts(ChosenFile, Found).PageAsync(Paging, cancellationToken));
        }

        return Page();
    });

    public string HostsLink(CommandFile file) => Link("/commands", ("q", Command), ("file", file.File), ("found", file.File is null ? "false" : null)) + "#hosts";
}
