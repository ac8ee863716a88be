using PathFleet.Core.Fixes;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Consequences;

/// <summary>The value that a variable needs for an entry such as <c>%JAVA_HOME%\bin</c> to lead to another folder, and stay as it is spelled.</summary>
public sealed record VariableMove(string Variable, string Value)
{
    /// <summary>Null unless the entry starts with one variable of the host's own, and the folder ends as the entry does.</summary>
    public static VariableMove? To(string folder, PathEntry entry)
    {
        if (VariableNames.In(entry.Raw) is not [{ Start: 0 } reference] || entry.Folders.Count > 1 || VariableRules.FaultOfName(reference.Name) is not null)
        {
            return null;
        }

        var ending = entry.Raw[reference.End..].TrimEnd('\\');
        var target = folder.TrimEnd('\\');
        var fits = target.Length > ending.Length && target.EndsWith(ending, StringComparison.OrdinalIgnoreCase) && !VariableNames.AnyIn(target);
        return fits ? new VariableMove(reference.Name, target[..^ending.Length]) : null;
    }

    /// <summary>What to do in place of a <c>replace</c> that would spell the folder out and leave its variable on the old one.</summary>
    public static VariableMove? InsteadOf(IReadOnlyList<Fix> fixes, HostObservation observation)
    {
        if (!fixes.Any(fix => fix.Kind == FixKinds.Replace))
        {
            return null;
        }

        var analysis = PathAnalysis.Of(observation);
        var moves =
            from fix in fixes
            where fix.Kind == FixKinds.Replace
            let named = analysis.Reader.Read(fix.Entry!)
            where !named.Means(analysis.Reader.Read(fix.With!))
            from entry in analysis.Entries.Where(named.Means)
            select To(fix.With!, entry);
        return moves.FirstOrDefault(move => move is not null);
    }
}
