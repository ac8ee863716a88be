using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Audit.Permissions;
using PathFleet.Audit.Scans;
using PathFleet.Changes.Drafting;
using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;
using PathFleet.Inventory.Hosts;
using PathFleet.Pages.Shared;
using PathFleet.Pages.Shared.Formatting;
using PathFleet.Storage.Access;
using PathFleet.Storage.Scans;

namespace PathFleet.Pages.Hosts;

[NeedsRole(Role.Viewer)]
internal sealed class FolderModel(FolderQueries folders, ScanControl scanControl, ScanQuery scans, ChangeDrafts drafts) : FleetPage
{
    [FromRoute]
    public string Name { get; set; } = "";

    [FromQuery]
    public string? Path { get; set; }

    /// <summary>A scan of this host to wait for.</summary>
    [FromQuery]
    public long? Scan { get; set; }

    public FolderView Folder { get; private set; } = null!;

    public bool IsBeingScanned { get; private set; }

    public string Address => Links.Folder(Name, Folder.Path);

    public async Task OnGetAsync(CancellationToken cancellationToken)
    {
        IsBeingScanned = Scan is { } scan && (await scans.GetAsync(scan, cancellationToken)).State == ScanState.Running;
        Folder = await folders.GetAsync(Name, Path, cancellationToken);
    }

    [NeedsRole(Role.Operator)]
    public async Task<IActionResult> OnPostScanAsync(CancellationToken cancellationToken)
    {
        await OnGetAsync(cancellationToken);
        return await AttemptAsync(async () =>
        {
            var scan = await scanControl.StartAsync(Actor, new HostSelection([Name]), isFull: true, cancellationToken);
            return LocalRedirect($"{Address}&scan={scan.Id}");
        });
    }

    [NeedsRole(Role.Operator)]
    public async Task<IActionResult> OnPostCloseAsync(string[] also, CancellationToken cancellationToken)
    {
        await OnGetAsync(cancellationToken);
        var folder = Folder.Target ?? Folder.Path;
        var fix = new Fix(FixKinds.SecureFolder) { Entry = folder.Contains(';') ? $"\"{folder}\"" : folder, Also = also.Length == 0 ? null : also };
        var title = string.Concat($"{Folder.Host}: close {PathText.Visible(folder)}".Take(ChangeDrafts.LongestTitle));
        var request = new ChangeRequest(title, [fix], [Name], Scope: EditScope.FolderPermissions);
        return await AttemptAsync(
            async () => LocalRedirect(Links.Change((await drafts.CreateAsync(Actor, request, cancellationToken)).Id)));
    }
}
