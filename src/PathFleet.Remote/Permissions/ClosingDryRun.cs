using PathFleet.Core.Fixes;
using PathFleet.Core.Observations;
using PathFleet.Core.Securing;
using PathFleet.Core.Security;
using PathFleet.Remote.Observing;

namespace PathFleet.Remote.Permissions;

/// <summary>Reads what <c>secure-folder</c> needs of a host, and plans it. It writes nothing.</summary>
public static class ClosingDryRun
{
    private const int LargestBackup = 1024 * 1024;
    private const string OverCim =
        "Over CIM PathFleet changes no permissions. The plan's export has the icacls commands to run on the host.";

    /// <summary>Over CIM the plan is refused and keeps its steps, for their commands.</summary>
    public static async Task<ClosingPlan> PlanAsync(IHostSession session, IReadOnlyList<Fix> fixes, CancellationToken cancellationToken)
    {
        if (session.Files is not { } files)
        {
            return ClosingPlan.Refused("This transport cannot read permissions.");
        }

        var options = new ObserveOptions { Target = EditTarget.FolderPermissions, Fixes = fixes, StartTime = false };
        var observation = (await HostObserver.ObserveAsync(session, options, cancellationToken)).Observation;
        var choice = FolderChoice.Of(observation, fixes);
        return choice.Refusal is { } refusal
            ? ClosingPlan.Refused(refusal)
            : await PlanAsync(files, observation, choice, cancellationToken);
    }

    /// <summary>Takes back those steps of an earlier plan whose descriptors nobody has edited since.</summary>
    public static async Task<ClosingPlan> UndoAsync(IHostSession session, PermissionPlan earlier, CancellationToken cancellationToken)
    {
        if (session.Files is not { CanWrite: true } files)
        {
            return ClosingPlan.Refused("This host's transport cannot change permissions. Use the registry transport for it.");
        }

        var reversed = earlier.Reversed();
        var read = new Places(await StepReader.ReadAsync(files, reversed.Steps, cancellationToken));
        var accounts = await AccountsAsync(files, reversed.Steps.Select(step => step.After), cancellationToken);
        return ClosingUndo.Plan(earlier, read, accounts);
    }

    internal static async Task<ClosingPlan> PlanAsync(
        IFilePermissions files, HostObservation observation, FolderChoice choice, CancellationToken cancellationToken)
    {
        var tree = new TreeReader(files);
        List<TreeTop> tops = [.. choice.Folders.Select(folder => new TreeTop(folder.Path, IsWhole: false))];
        if (await CloserAsync() is not { } firstLook)
        {
            return TooLarge();
        }

        tops = [.. choice.Folders.Select(folder => new TreeTop(folder.Path, firstLook.NeedsWholeTree(folder)))];
        if (await CloserAsync() is not { } closer)
        {
            return TooLarge();
        }

        var plan = closer.Plan(choice, tops);
        if (PackedText.Pack(plan.Plan.BackupText()).Length > LargestBackup)
        {
            return ClosingPlan.Refused(
                "The backup would take more than 1 MB of the host's registry. Close fewer folders at a time, or this one on the host.");
        }

        const string unseen =
            "Over CIM only the folder, those above it and the first 200 files in it were read. Entries set further down stay as they are.";
        return files.CanWrite || plan.Plan.Steps.Count == 0 ? plan : plan with { Refusal = OverCim, Notes = [.. plan.Notes, unseen] };

        async Task<FolderCloser?> CloserAsync() => await tree.ReadAsync(tops, cancellationToken)
            ? new FolderCloser(
                observation, tree.Read, await AccountsAsync(files, tree.Read.All.Select(file => file.Acl), cancellationToken))
            : null;
    }

    private static ClosingPlan TooLarge() => ClosingPlan.Refused(
        $"There are more than {IFilePermissions.LargestTree:N0} files and folders to look at, which is the most for one change. "
        + "Close fewer folders at a time, or this one on the host.");

    private static async Task<HostAccounts> AccountsAsync(IFilePermissions files, IEnumerable<FileAcl?> acls, CancellationToken cancellationToken) =>
        HostAccounts.SidsToAskAbout(acls) is [_, ..] sids ? await files.ReadAccountsAsync(sids, cancellationToken) : HostAccounts.Unknown;
}
