using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Audit.FleetViews;
using PathFleet.Audit.Snapshots;
using PathFleet.Pages.Reports;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Fleet;

[NeedsRole(Role.Viewer)]
internal sealed class CommandsModel(CommandLookup lookup, ProgramSettings programs) : FleetViewPage
{
    public string? Command => Request.Text("q")?.Trim();

    public string? ChosenFile => Request.Text("file");

    public string? ChosenVersion => Request.Text("version");

    public bool AreVersionsRead => programs.Names().Contains(Command, StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether the hosts shown are those that find a file.</summary>
    public bool Found => Request.Text("found") != "false";

    /// <summary>Null until a name has been looked up.</summary>
    public IReadOnlyList<CommandFile>? Files { get; private set; }

    /// <summary>The newest first; empty when none is known.</summary>
    public IReadOnlyList<CommandVersion> Versions { get; private set; } = [];

    public ListReply<CommandHost> Hosts { get; private set; } = null!;

    public Task<IActionResult> OnGetAsync(CancellationToken cancellationToken) => AttemptAsync(async () =>
    {
        await LoadHostsAsync(cancellationToken);
        if (!string.IsNullOrEmpty(Command))
        {
            var map = await lookup.ResolveAsync(Command, Tag, cancellationToken);
            Files = map.Files;
            Versions = map.Versions.Any(version => version.Version is not null) ? map.Versions : [];
            Hosts = await map.Hosts(ChosenFile, Found, ChosenVersion).PageAsync(Paging, cancellationToken);
        }

        return Page();
    });

    public string HostsLink(CommandFile file) => file.File is null
        ? Link("/commands", ("q", Command), ("found", "false")) + "#hosts"
        : Link("/commands", ("q", Command), ("file", file.File), ("version", Versions.Count == 0 ? null : file.Version ?? CommandMap.UnknownVersion)) + "#hosts";

    public string HostsLink(CommandVersion version) => Link("/commands", ("q", Command), ("version", version.Version ?? CommandMap.UnknownVersion)) + "#hosts";

    public string MoveLink(CommandVersion from, CommandVersion to) => "/changes/new" + Queries.Of(
        ("handler", "Move"), ("command", Command), ("version", from.Version), ("to", CommandMoves.FolderOf(to.CommonestFile)), ("among", Tag));
}
