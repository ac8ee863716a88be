using PathFleet.Core.Paths;
using PathFleet.Core.Security;

namespace PathFleet.Core.Securing;

/// <summary>Plans to take back as much of a closing as still stands, where a rollback takes back all or nothing.</summary>
public static class ClosingUndo
{
    /// <param name="read">The objects of its steps, as they are now.</param>
    public static ClosingPlan Plan(PermissionPlan earlier, Places read, HostAccounts accounts)
    {
        var steps = earlier.Reversed().Steps.ToLookup(step => step.StateIn(read.Find(step.Path)!));
        var plan = new PermissionPlan([.. steps[AclState.Before]]);
        var notes = new[]
        {
            Note(steps[AclState.Different], "What has been edited since stays as it is"),
            Note(steps[AclState.Unread], "What could not be read stays as it is"),
        };
        var effects = PermissionEffects.Of(plan with { Tops = earlier.Tops }, read, accounts);
        var left = notes.OfType<string>().ToList();
        return plan.Steps.Count == 0 && left.Count > 0
            ? ClosingPlan.Refused(string.Join(' ', left))
            : new ClosingPlan(plan, effects, left, null);
    }

    private static string? Note(IEnumerable<AclStep> steps, string what) =>
        steps.Select(step => step.Path).ToList() is [_, ..] paths ? $"{what}: {Wording.List(paths)}." : null;
}
