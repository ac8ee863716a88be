using Microsoft.EntityFrameworkCore;
using PathFleet.Changes.Model;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Drafting;

/// <summary>Looks at a finished dry run by machine, since a machine can be listed under several names.</summary>
internal sealed class MachineReview(FleetDbContext db)
{
    private const int NamesShown = 3;

    public async Task ReviewAsync(Change change, CancellationToken cancellationToken)
    {
        var rows = db.HostsOf(change.Id);
        if (change.Origin == ChangeOrigin.FollowUp)
        {
            await SkipExcludedAsync(change, cancellationToken);
        }

        // A narrowed plan has its parent's warnings, and a machine's names are left out together.
        if (change.Origin != ChangeOrigin.Exclusion)
        {
            await WarnOfTwinsAsync(rows, cancellationToken);
        }

        change.HostsWithMachineWarnings = await rows.CountAsync(row => row.MachineWarning != null && row.Group != null, cancellationToken);
    }

    private async Task WarnOfTwinsAsync(IQueryable<ChangeHost> rows, CancellationToken cancellationToken)
    {
        // As a subquery this would be run again for every row.
        var repeated = await rows.Where(row => row.Machine != null).GroupBy(row => row.Machine!)
            .Where(names => names.Count() > 1)
            .Select(names => names.Key)
            .ToListAsync(cancellationToken);
        var twins = await rows.Where(row => EF.Parameter(repeated).Contains(row.Machine!)).OrderBy(row => row.Id).ToListAsync(cancellationToken);
        foreach (var machine in twins.GroupBy(row => row.Machine).Select(names => names.ToList()))
        {
            foreach (var row in machine)
            {
                var others = string.Join(", ", machine.Where(other => other != row).Take(NamesShown).Select(other => other.Name));
                var more = machine.Count - 1 > NamesShown ? $" and {machine.Count - 1 - NamesShown:N0} more" : "";
                row.MachineWarning = $"{row.MachineWarning} The same machine is also listed as {others}{more}, and is written only once.".TrimStart();
            }
        }

        await db.SaveChangesAsync(cancellationToken);
    }

    /// <summary>A name that the first dry run could not read may turn out to be a machine that was left out of it.</summary>
    private async Task SkipExcludedAsync(Change change, CancellationToken cancellationToken)
    {
        for (var step = change; step is { Origin: ChangeOrigin.FollowUp or ChangeOrigin.Exclusion, ParentId: { } parentId };)
        {
            if (step.Origin == ChangeOrigin.Exclusion)
            {
                var kept = db.HostsOf(step.Id).Select(row => row.HostId);
                var leftOut = await db.HostsOf(parentId).Where(row => row.Machine != null && !kept.Contains(row.HostId))
                    .Select(row => row.Machine!)
                    .ToListAsync(cancellationToken);
                var reason = $"This machine was left out of change {parentId}, under another name.";
                await db.HostsOf(change.Id).Where(row => row.Group != null && EF.Parameter(leftOut).Contains(row.Machine!)).ExecuteUpdateAsync(
                    set => set.SetProperty(row => row.State, ChangeHostState.Refused)
                        .SetProperty(row => row.Reason, reason)
                        .SetProperty(row => row.Group, (string?)null)
                        .SetProperty(row => row.ChangesCommands, false),
                    cancellationToken);
            }

            step = await db.Changes.AsNoTracking().GetAsync(parentId, cancellationToken);
        }
    }
}
