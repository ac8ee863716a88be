using PathFleet.Core.Paths;

namespace PathFleet.Core.Commands;

/// <summary>Says which launcher does what, where they disagree about a name. That one of them cannot start a kind of file is no news.</summary>
internal static class LauncherNotes
{
    public static IReadOnlyList<Launcher> All { get; } = Enum.GetValues<Launcher>();

    /// <param name="winner">The file that is shown for the name.</param>
    public static string? About(string name, string? winner, CommandResolver resolver)
    {
        var files = All.Select(launcher => (Launcher: launcher, File: resolver.FileOf(name, launcher))).ToList();
        var agree = files.TrueForAll(item => IsSame(item.File, winner) || item is (Launcher.CreateProcess, null));
        return agree ? null : Sentences(files.Select(item => (item.Launcher, Show(item.File))));
    }

    public static string? About(CommandChange change, CommandResolver before, CommandResolver after)
    {
        var steps = All
            .Select(launcher => (Launcher: launcher, Old: before.FileOf(change.Command, launcher), New: after.FileOf(change.Command, launcher)))
            .ToList();
        var agree = steps.TrueForAll(step => (IsSame(step.Old, change.Before) && IsSame(step.New, change.After))
            || (step.Launcher == Launcher.CreateProcess && IsBystander(step.Old, step.New, change)));
        return agree ? null : Sentences(steps.Select(step => (step.Launcher, Step(step.Old, step.New))));
    }

    /// <summary>It finds nothing, or goes on finding in a system folder the one file that the shells gain or lose.</summary>
    private static bool IsBystander(string? old, string? current, CommandChange change)
    {
        var isGainOrLoss = change.Before is null || change.After is null;
        return IsSame(old, current) && (old is null || (isGainOrLoss && IsSame(old, change.Before ?? change.After)));
    }

    private static string Step(string? old, string? current) =>
        IsSame(old, current) ? $"{Show(old)}, as before" : $"{Show(old)} before, {Show(current)} after";

    private static string Sentences(IEnumerable<(Launcher Launcher, string Outcome)> outcomes) => string.Join(' ', outcomes
        .GroupBy(item => item.Outcome, item => item.Launcher == Launcher.Cmd ? "cmd" : $"{item.Launcher}", StringComparer.OrdinalIgnoreCase)
        .Select(group => $"{Wording.List([.. group])}: {group.Key}."));

    private static string Show(string? file) => file is null ? "nothing" : Wording.Show(file);

    private static bool IsSame(string? file, string? other) => string.Equals(file, other, StringComparison.OrdinalIgnoreCase);
}
